import { Square } from './square';

export const KINDS = [Square];
