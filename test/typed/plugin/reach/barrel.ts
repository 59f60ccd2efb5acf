export { default as Main, Named as Renamed, Billing } from './classes.js';
export type { ThroughTypeBarrel } from './classes.js';
export type * from './starred.js';
