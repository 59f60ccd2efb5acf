import { reflectionProvider } from 'mockwire';
import { cycleWith } from './with-provider.mjs';

class Clock {
  now() {
    throw new Error('Not mocked');
  }
}

// Every dependency is compared with the known type. None matches it, so that this contender stubs
// the same two calls as the others.
const knownType = {
  matches: Clock,
  configureMock: (mock) => mock.setup((x) => x.now()).returns(0),
};

export const cycle = cycleWith(reflectionProvider, knownType);
