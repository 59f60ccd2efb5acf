// Prints the nanoseconds that one call of a stubbed method takes.
import { equal } from 'node:assert/strict';
import { Prices } from './service.mjs';
import { warmUp } from './warm-up.mjs';

const CALLS = 1000;
const [name, kind, ms] = process.argv.slice(2);
const argument = kind === 'object' ? () => ({ id: 42, total: 100 }) : () => 7;

const STUBS = {
  async mockwire() {
    const { Mocker } = await import('mockwire');
    return () => {
      const mock = new Mocker().getOrCreateMock(Prices);
      mock.setup((x) => x.priceOf(argument())).returns(1);
      return { prices: mock.instance, finish: () => mock.calls.length };
    };
  },
  async 'vi.fn'() {
    const { vi } = await import('vitest');
    return () => {
      const priceOf = vi.fn().mockReturnValue(1);
      const finish = () => {
        const recorded = priceOf.mock.calls.length;
        // Vitest holds on to every mock, so its calls would otherwise fill the heap.
        priceOf.mockClear();
        return recorded;
      };
      return { prices: { priceOf }, finish };
    };
  },
};
const stub = await STUBS[name]();

function callAll(prices) {
  let sum = 0;
  for (let index = 0; index < CALLS; index++) sum += prices.priceOf(argument());
  return sum;
}

function mean(duration) {
  let [elapsed, calls] = [0, 0];
  const end = performance.now() + duration;
  do {
    const { prices, finish } = stub();
    const start = performance.now();
    const sum = callAll(prices);
    elapsed += performance.now() - start;
    calls += CALLS;
    equal(sum, CALLS);
    equal(finish(), CALLS);
  } while (performance.now() < end);
  return (elapsed / calls) * 1e6;
}

await warmUp(Number(ms), () => mean(50));
console.log(JSON.stringify(mean(Number(ms))));
