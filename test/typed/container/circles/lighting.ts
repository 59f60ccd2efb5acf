export * from './wick.js';
export * from './lamp.js';
export * from './lantern.js';
export * from './candle.js';
export const HOURS = 4;
