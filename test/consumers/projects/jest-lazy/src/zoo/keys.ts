import { loaded } from '../loaded';

loaded.push('keys');

export const gate = 1;
export const { shed } = { shed: 2 };
