export const unit = (): string => 'volts';
