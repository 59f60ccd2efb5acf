import { callTime } from './call-time.js';
import { chains } from './chains.js';
import { instances } from './instances.js';
import { matching } from './matching.js';
import { native } from './native.js';
import { presets } from './presets.js';
import { properties } from './properties.js';
import { setups } from './setups.js';
import type { Cases } from './support.js';
import { vacuous } from './vacuous.js';
import { verification } from './verification.js';

/** What mocks do on every provider, by topic. The cases need no particular test runner. */
export const topics: Record<string, Cases> = {
  setups,
  properties,
  chains,
  'argument matching': matching,
  'arguments as they were at the call': callTime,
  verification,
  'checks that could not fail are refused': vacuous,
  instances,
  presets,
  'the native side': native,
};
