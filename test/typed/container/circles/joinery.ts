/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
export * from './door.js';
export * from './hinge.js';
