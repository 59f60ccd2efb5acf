import { KINDS } from './kinds';

export const kinds = KINDS;

export class Square {}
