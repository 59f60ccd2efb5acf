import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { Arg, Mocker } from 'mockwire';
import { mockerTest } from 'mockwire/node-test';
import { Greeter, Mailer, events } from './greeter.js';

const it = mockerTest(Greeter);

it('assertion', ({ component, fixture }) => assert.equal(component.greet('Ada'), fixture.seed));

mockerTest(Greeter, { preset: 'strict' })('unused setup', ({ mocker }) => {
  mocker
    .getOrCreateMock(Mailer)
    .setup((x) => x.send('Nobody'))
    .returns(1);
});

it('timeout', { timeout: 100 }, async ({ component }) => {
  events.length = 0;
  component.greet('Late');
  await pause(1000);
});
test('the mocker is disposed after a timeout', () => assert.deepEqual(events, ['closed']));

const circular = {};
circular.self = circular;
const mock = new Mocker().getOrCreateMock(Mailer).instance;

for (const [name, value] of Object.entries({ circular, big: 1n, fn: () => {}, mock })) {
  it(`argument ${name}`, ({ component, mocker }) => {
    component.greet(value);
    mocker.verify(Mailer, (x) => x.send('other'));
  });
  it(`cause ${name}`, ({ component, mocker }) => {
    const fail = () => {
      throw value;
    };
    component.greet(1);
    mocker.verify(Mailer, (x) => x.send(Arg.is(fail)));
  });
}
