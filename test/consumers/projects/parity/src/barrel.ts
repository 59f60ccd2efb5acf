import { Port } from './kinds';

export { Clock, Id } from './kinds';
export { Port };
