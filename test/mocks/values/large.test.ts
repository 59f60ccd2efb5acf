import { Arg, Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { codeOf } from '../../trust/outcome.js';

const [VALUES, BYTES] = [200_000, 32 * 2 ** 20];
const slow = { timeout: 60_000 };
const range = (length: number) => Array.from({ length }, (_, i) => i);
const rows = (count: number) => range(count).map((id) => ({ id, status: 'open' }));

function calledWith(...args: unknown[]) {
  const sink = new Mocker().createStandaloneMock<(...args: unknown[]) => unknown>();
  sink.instance(...args);
  const codeFor = (wanted: unknown[], times?: Times) =>
    codeOf(() => sink.verify((f) => f(...wanted), times));
  return { sink, codeFor };
}

test.for<[string, number, (size: number) => any, (value: any) => unknown]>([
  ['an array', VALUES, range, (list) => (list[7] = -1)],
  ['a set', VALUES, (n) => new Set(range(n)), (set) => set.delete(7) && set.add(-1)],
  ['a map', VALUES / 2, (n) => new Map(range(n).entries()), (map) => map.set(7, -1)],
  ['an object', VALUES, (n) => Object.fromEntries(range(n).entries()), (it) => (it[7] = -1)],
  ['a Buffer', BYTES, (n) => Buffer.alloc(n), (bytes) => bytes.fill(1, 7, 8)],
  ['a Float64Array', BYTES / 8, (n) => new Float64Array(n), (list) => (list[7] = 1)],
])('%s is copied up to a size of %d, and refused beyond', slow, ([, limit, make, change]) => {
  const [within, beyond] = [make(limit), make(limit + 1)];
  const [copied, cut] = [calledWith(within), calledWith(beyond)];
  const [changed, changedBeyond] = [make(limit), make(limit + 1)];
  [within, beyond, changed, changedBeyond].forEach(change);

  expect(copied.codeFor([make(limit)])).toBeUndefined();
  expect(copied.codeFor([changed])).toBe('VERIFICATION_FAILED');
  expect(cut.codeFor([changedBeyond])).toBe('CANNOT_COMPARE');
  expect(cut.codeFor([make(limit + 1)], Times.never)).toBe('CANNOT_COMPARE');
  for (const wanted of [beyond, Arg.same(beyond), Arg.any(), Arg.notNull()])
    expect(cut.codeFor([wanted])).toBeUndefined();
});

test('a batch is judged as it was before it was cleared', () => {
  const batch = rows(5000);
  const { codeFor } = calledWith(batch);
  batch.length = 0;
  expect([codeFor([rows(5000)]), codeFor([[]])]).toEqual([undefined, 'VERIFICATION_FAILED']);
});

test('the limit holds for the arguments together', () => {
  const half = () => Buffer.alloc(BYTES / 2 + 1);
  const { codeFor } = calledWith(half(), half());
  expect(codeFor([half(), Arg.any()])).toBeUndefined();
  expect(codeFor([Arg.any(), half()])).toBe('CANNOT_COMPARE');
});

test('past the limit, only what rests on the large part is refused', () => {
  const body = () => Buffer.alloc(BYTES + 1);
  const { codeFor } = calledWith({ body: body(), key: 'a' }, 'public');
  const captor = Arg.captor();
  expect(codeFor([Arg.partial({ key: 'a' }), 'public'])).toBeUndefined();
  expect(codeFor([{ body: body(), key: 'b' }, 'public'])).toBe('VERIFICATION_FAILED');
  expect(codeFor([{ body: body(), key: 'a' }, 'private'])).toBe('VERIFICATION_FAILED');
  expect(codeFor([{ body: Buffer.alloc(1), key: 'a' }, 'public'])).toBe('VERIFICATION_FAILED');
  expect(codeFor([Arg.is(() => true), 'public'])).toBe('CANNOT_COMPARE');
  expect(codeFor([expect.objectContaining({ key: 'a' }), 'public'])).toBe('CANNOT_COMPARE');
  expect(codeFor([captor.capture(), 'public'])).toBeUndefined();
  expect(codeOf(() => captor.last)).toBe('CANNOT_COMPARE');
});

test('a setup for other arguments does not break a call with a huge one', () => {
  const { sink } = calledWith();
  sink.setup((f) => f(Arg.any(), 'a')).returns('any');
  sink.setup((f) => f(Buffer.from('small'), 'a')).returns('small');
  sink
    .setup((f) =>
      f(
        Arg.is(() => true),
        'b',
      ),
    )
    .returns('other key');
  expect(sink.instance(Buffer.alloc(BYTES + 1), 'a')).toBe('any');
});

test('a setup sees a huge argument, or a getter that runs code, as it is during the call', () => {
  const { sink } = calledWith();
  sink.setup((f) => f(Arg.is((bytes: Buffer) => bytes[0] === 1))).returns('ones');
  sink.setup((f) => f({ last: 2 })).returns('two');
  const endingAt = (last: number) => ({
    get last() {
      return range(last + 1).at(-1);
    },
  });
  const passed = [Buffer.alloc(BYTES + 1, 1), Buffer.alloc(BYTES + 1), endingAt(2), endingAt(3)];
  expect(passed.map((each) => sink.instance(each))).toEqual(['ones', undefined, 'two', undefined]);
});

test('bytes that are passed again unchanged are kept once', () => {
  const bytes = Buffer.alloc(2 ** 24);
  const { sink, codeFor } = calledWith(bytes);
  const before = process.memoryUsage().arrayBuffers;
  for (let i = 0; i < 20; i++) sink.instance(bytes);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 24);
  sink.instance(bytes.fill(1));
  expect(codeFor([Buffer.alloc(2 ** 24)], Times.exactly(21))).toBeUndefined();
});

test('a captor gives a long list that has changed at its far end', slow, () => {
  const end = { next: undefined as unknown };
  const { sink } = calledWith(range(30_000).reduce((next) => ({ next }), end));
  end.next = 1;
  const captor = Arg.captor<any>();
  sink.verify((f) => f(captor.capture()));
  let node = captor.last;
  while (typeof node === 'object') node = node.next;
  expect(node).toBeUndefined();
});
