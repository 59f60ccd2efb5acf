import { tsMockitoProvider } from 'mockwire/ts-mockito';
import { cycleWith } from './with-provider.mjs';

export const cycle = cycleWith(tsMockitoProvider);
