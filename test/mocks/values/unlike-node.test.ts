// The cases in which equality differs from that of util.isDeepStrictEqual.
import { runInNewContext } from 'node:vm';
import { Mocker, Times } from 'mockwire';
import { test } from 'vitest';

class Point {
  x = 1;
}

class Secret {
  readonly #value: number;
  constructor(value: number) {
    this.#value = value;
  }
  get value(): number {
    return this.#value;
  }
}

test.for<[wanted: unknown, passed: unknown, matches: Times]>([
  [{ x: 1 }, new Point(), Times.once],
  [new Point(), { x: 1 }, Times.never], // an instance asks for its class
  [{}, Object.create(null), Times.once],
  [[1], runInNewContext('[1]'), Times.once],
  [new Secret(1), new Secret(1), Times.once],
  [new Secret(1), new Secret(2), Times.never],
  [new Blob(['a']), new Blob(['a']), Times.never],
  [new WeakMap(), new WeakMap(), Times.never],
  [new Headers({ a: '1' }), new Headers({ a: '2' }), Times.never],
  [new Date(NaN), new Date(NaN), Times.once],
  [/a/g, Object.assign(/a/g, { lastIndex: 1 }), Times.once],
  [Uint8Array.of(1), Object.assign(Uint8Array.of(1), { note: 'x' }), Times.once],
])('equality %#', ([wanted, passed, matches]) => {
  const sink = new Mocker().createStandaloneMock<(value: unknown) => void>();
  sink.instance(passed);
  sink.verify((f) => f(wanted), matches);
});
