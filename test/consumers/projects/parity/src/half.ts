import { Clock } from './kinds';

export function timeOf(value: unknown): number {
  if (value instanceof Clock) {
    return value.now();
  }
  return value instanceof Date ? value.getTime() : 0;
}

export function unused(): Clock {
  return new Clock();
}
