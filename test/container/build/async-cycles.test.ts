import { setTimeout as pause } from 'node:timers/promises';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { rejectionOf, report } from '../failure.js';

/** Each factory waits a moment, and then for the values that it needs. */
function mockerWith(needs: Record<string, string[]>) {
  const mocker = new Mocker();
  for (const [name, tokens] of Object.entries(needs)) {
    const useFactory = async () => {
      await pause(1);
      const values = await Promise.all(tokens.map((each) => mocker.getObjectAsync<string>(each)));
      return name + values.join('');
    };
    mocker.addType(name, { useFactory });
  }
  return mocker;
}

test.each([
  ['a -> a', { a: ['a'] }],
  ['a -> b -> a', { a: ['b'], b: ['a'] }],
  ['a -> b -> c -> a', { a: ['leaf', 'b'], b: ['leaf', 'c'], c: ['a'], leaf: [] }],
  ['b -> c -> b', { a: ['b'], b: ['c'], c: ['b'] }],
])('async factories that wait in the circle %s fail, and do not hang', async (circle, needs) => {
  const error = await rejectionOf(mockerWith(needs).getObjectAsync('a'));
  expect(report(error)).toContain(
    `[CIRCULAR_DEPENDENCY] These real dependencies need each other: ${circle}\n`,
  );
});

test('a circle that is entered from both ends fails at both', async () => {
  const mocker = mockerWith({ a: ['b'], b: ['a'] });
  const errors = await Promise.all(['a', 'b'].map((t) => rejectionOf(mocker.getObjectAsync(t))));
  expect(errors.map(({ code }) => code)).toEqual(['CIRCULAR_DEPENDENCY', 'CIRCULAR_DEPENDENCY']);
});

test('a circle through a real class is found', async () => {
  class Reports {
    constructor(readonly database: unknown) {}
  }
  const mocker = new Mocker().addType('database', {
    useFactory: (m) =>
      pause(1).then(() => m.createInstanceAsync(Reports, { inject: ['database'] })),
  });
  expect((await rejectionOf(mocker.getObjectAsync('database'))).code).toBe('CIRCULAR_DEPENDENCY');
});

test('factories that share what they wait for form no circle', async () => {
  const mocker = mockerWith({ a: ['b', 'c'], b: ['c', 'd'], c: ['d'], d: [] });
  const values = await Promise.all(['a', 'c', 'a'].map((t) => mocker.getObjectAsync(t)));
  expect(values).toEqual(['abcddcd', 'cd', 'abcddcd']);
});

test("a factory that ends leaves another mocker's circle to be found", async () => {
  const mocker = new Mocker().addType('a', {
    useFactory: async (m) => {
      await pause(1);
      new Mocker().addType('other', { useFactory: () => 1 }).getObject('other');
      return m.getObjectAsync('a');
    },
  });
  expect((await rejectionOf(mocker.getObjectAsync('a'))).code).toBe('CIRCULAR_DEPENDENCY');
});

test('what a finished factory has left running may wait for those that waited for it', async () => {
  let later: Promise<unknown> | undefined;
  const mocker: Mocker = new Mocker()
    .addType('queue', {
      useFactory: async () => {
        later = pause(1).then(() => mocker.getObjectAsync('worker'));
      },
    })
    .addType('worker', {
      useFactory: async () => {
        await mocker.getObjectAsync('queue');
        return pause(20, 'worker');
      },
    });
  await mocker.getObjectAsync('worker');
  await expect(later).resolves.toBe('worker');
});
