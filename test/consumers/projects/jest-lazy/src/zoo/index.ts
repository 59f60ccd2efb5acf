export * from './animal';
export * from './cat';
export * from './feeding';
export * from './birds';
export * from './keys';

export const name = 'zoo';
