import assert from 'node:assert/strict';
import { beforeEach, describe, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { Times } from 'mockwire';
import { mockerTest, useProvider } from 'mockwire/node-test';
import { Greeter, Mailer, chosen } from './greeter.js';

const it = mockerTest(Greeter);

test('a test above useProvider has its provider', () => assert.equal(chosen(), 'node-test'));
useProvider('node-test');

it(
  'gives the fixtures, then the context',
  { timeout: 60_000 },
  async ({ component, mocker, fixture }, t) => {
    await t.test('a subtest', () => void component.greet('Ada'));
    mocker.verify(Mailer, (x) => x.send('Ada'), Times.once);
    assert.equal(fixture.seed, 0);
  },
);

mockerTest(Greeter, { preset: 'strict' })('a skip excuses unused setups', ({ mocker }, t) => {
  mocker
    .getOrCreateMock(Mailer)
    .setup((x) => x.send('Nobody'))
    .returns(1);
  t.skip();
});

it.skip('skips', () => assert.fail());
it.todo('plans');

describe('in sequence', () => {
  let inOuterHook;
  beforeEach(() => void (inOuterHook = chosen()));

  describe('an inner block', () => {
    useProvider('reflection');
    const inBody = chosen();
    test('wins', () =>
      assert.deepEqual([inBody, inOuterHook, chosen()], Array(3).fill('reflection')));
  });

  test('its choice ends with it', () =>
    assert.deepEqual([inOuterHook, chosen()], ['node-test', 'node-test']));
  test('a test cannot choose', () => assert.throws(() => useProvider('reflection'), /too late/));
});

describe('concurrently', { concurrency: true }, () => {
  for (const name of ['reflection', 'node-test']) {
    describe(name, () => {
      if (name === 'reflection') useProvider(name);
      for (const ms of [8, 0, 4]) {
        it(`keeps ${name} ${ms} apart`, async ({ component, mocker }) => {
          await pause(ms);
          component.greet(ms);
          await pause(ms);
          mocker.verify(Mailer, (x) => x.send(ms), Times.once);
          mocker.verifyNoOtherCalls();
          assert.deepEqual([mocker.provider.name, chosen()], [name, name]);
        });
      }
    });
  }
});
