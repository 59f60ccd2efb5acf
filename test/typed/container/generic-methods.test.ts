import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';

interface Tagged {
  tags: string[];
}

class Labels {
  count<T extends Tagged>(item: T) {
    return item.tags.length;
  }
  echo<K extends 'red' | 'blue', N extends number>(key: K, size: N, more: N[]) {
    return [key, size, more];
  }
  nested<T extends Tagged, U extends T>(options: { item: U }, tags: T['tags']) {
    return [options.item.tags, tags];
  }
}

test('callMethod fills a type parameter from its constraint', () => {
  const mocker = new Mocker();
  expect(mocker.callMethod(new Labels(), 'count')).toBe(0);
  expect(mocker.callMethod(new Labels(), 'echo')).toEqual([
    expect.stringMatching(/red|blue/),
    0,
    [],
  ]);
  expect(mocker.callMethod(new Labels(), 'nested')).toEqual([[], []]);
});

test('callFunction gives the mock that the test has set up for the constraint', () => {
  const mocker = new Mocker();
  mocker
    .getOrCreateMock<Tagged>()
    .setup((x) => x.tags)
    .returns(['new']);
  expect(mocker.callFunction(<T extends Tagged>(item: T) => item.tags)).toEqual(['new']);
});

test('a key of a type parameter is a key of its constraint', () => {
  const pluck = <T extends Tagged, K extends keyof T>(item: T, key: K) => [key, item[key]];
  expect(new Mocker().callFunction(pluck)).toEqual(['tags', []]);
});

test('a parameter that accepts anything gets a mock of its own', () => {
  const mocker = new Mocker();
  const take = <T>(a: any, b: unknown, c: object, d: T, e?: any) => ({ all: [a, b, c, d], e });
  const { all, e } = mocker.callFunction(take);
  expect([new Set(all).size, e]).toEqual([4, undefined]);
  all[0].save();
  expect(() => mocker.verifyNoOtherCalls()).toThrow('save()');
});

test('a parameter for which no value is certain to fit is refused', () => {
  const name = <T>(key: keyof T) => key;
  expect(() => new Mocker().callFunction(name)).toThrow('The type keyof T at');
});
