import { reflectionProvider } from 'mockwire';
import { cycleWith } from './with-provider.mjs';

export const cycle = cycleWith(reflectionProvider);
