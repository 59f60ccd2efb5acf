export const instanceToPlain = (): string => 'from the folder';
