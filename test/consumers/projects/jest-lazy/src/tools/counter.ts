import { loaded } from '../loaded';

loaded.push('counter');

export let count = 0;

export function next(): number {
  return ++count;
}
