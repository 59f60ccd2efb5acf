import { Arg, Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';

interface Labels {
  get(): string[];
  get(key: string): string;
  send(to: string): void;
  send(to: string, copy: string): void;
  find(key: string, limit?: number): string;
  pick(key: string, fallback?: string): string;
  pick(index: number): number;
  pick(index: number, fallback: number): number;
  expire(key: string, done?: () => void): void;
  expire(key: string, mode: 'NX', done?: () => void): void;
  log(...parts: string[]): number;
  ping(nothing: void): number;
}

const labels = () => new Mocker().createStandaloneMock<Labels>();

test('a setup of the longer overload does not answer the shorter one', () => {
  const mock = labels();
  mock.setup((x) => x.get(Arg.any())).returns('red');
  expect([mock.instance.get(), mock.instance.get('a')]).toEqual([[], 'red']);
});

test('a check of the longer overload does not count the shorter one', () => {
  const mock = labels();
  mock.instance.get();
  mock.instance.send('a');
  mock.verify((x) => x.get(Arg.any()), Times.never);
  expect(() => mock.verify((x) => x.get(Arg.any()))).toThrow('wanted 1 argument, got 0');
  expect(() => mock.verify((x) => x.send('a', Arg.any()))).toThrow('wanted 2 arguments, got 1');
  expect(() => mock.verify((x) => x.get(Arg.captor<string>().capture()))).toThrow('got 0');
});

test('the other arguments tell which overload is meant', () => {
  const mock = labels();
  mock.setup((x) => x.pick('a', Arg.any())).returns('red');
  mock.setup((x) => x.pick(1, Arg.any())).returns(7);
  expect([mock.instance.pick('a'), mock.instance.pick(1)]).toEqual(['red', 0]);
});

test('an optional, rest or void argument may be left out', () => {
  const mock = labels();
  mock.setup((x) => x.find('a', Arg.any())).returns('red');
  mock.setup((x) => x.log(Arg.any())).returns(1);
  mock.setup((x) => x.ping(Arg.any())).returns(2);
  const { instance } = mock;
  expect([instance.find('a'), instance.log(), instance.ping()]).toEqual(['red', 1, 2]);
  expect(() => mock.verify((x) => x.find('a', Arg.any()), Times.never)).toThrow('1 call matched');
});

test('a longer overload with the same result does not make an optional argument required', () => {
  const mock = labels();
  mock.instance.expire('a');
  expect(() => mock.verify((x) => x.expire('a', Arg.any()), Times.never)).toThrow('1 call matched');
});

test('without types, any argument may be left out', () => {
  const mock = new Mocker().createStandaloneMock<Record<string, any>>();
  mock.setup((x) => x.get(Arg.any())).returns('red');
  expect(mock.instance.get()).toBe('red');
});
