export * from './door.js';
export * from './hinge.js';
