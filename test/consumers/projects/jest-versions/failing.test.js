const { describe, expect, test } = require('@jest/globals');
const { mockerTest } = require('mockwire/jest');
const { Greeter, Mailer, chosen, events } = require('./greeter');

const it = mockerTest(Greeter);
const strict = mockerTest(Greeter, { preset: 'strict' });
const setUp = (mocker) =>
  mocker
    .getOrCreateMock(Mailer)
    .setup((x) => x.send('Nobody'))
    .returns(1);

it('assertion', ({ component, fixture }) => {
  component.greet('Ada');
  expect(fixture.seed).toBe(2);
});

it('node assertion', ({ component }) => require('assert').strictEqual(component.greet('Ada'), 2));

it('thrown text', ({ component }) => {
  component.greet('Ada');
  throw 'plain text';
});

strict('unused setup', ({ mocker }) => void setUp(mocker));

strict('failure and unused setup', ({ mocker }) => {
  setUp(mocker);
  throw new Error('the first cause');
});

it('disposal', ({ mocker }) => {
  mocker.onDispose(() => Promise.reject(new Error('could not close')));
});

it('done callback', (_fixtures, done) => done());

describe('after a timeout', () => {
  it('timeout', ({ component }) => {
    events.length = 0;
    component.greet('Ada');
    return new Promise(() => {});
  }, 300);

  test('the mocker is disposed', () => expect(events).toEqual(['closed']));
});

test("another file's provider is not in use", () => expect(chosen()).toBe('reflection'));
