import { vitestProvider } from 'mockwire/vitest';
import { cycleWith } from './with-provider.mjs';

export const cycle = cycleWith(vitestProvider);
