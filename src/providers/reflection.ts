import type { MockProvider } from '../mocks/provider.js';

/** The built-in provider. It needs no library, and has no native handle. */
export const reflectionProvider: MockProvider = { name: 'reflection' };
