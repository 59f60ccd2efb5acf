import './first';
import { count, next } from './counter';
import './second';
import { setting } from './broken';

export const ticket = (): string => `#${next()}`;
export const issued = (): number => count;
export const configured = (): string => setting; // used here
