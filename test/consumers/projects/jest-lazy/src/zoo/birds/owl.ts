import { loaded } from '../../loaded';

loaded.push('owl');

export let hoots = 0;

export function hoot(): number {
  return ++hoots;
}
