/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
export * from './wick.js';
export * from './lamp.js';
export * from './lantern.js';
export * from './candle.js';
export const HOURS = 4;
