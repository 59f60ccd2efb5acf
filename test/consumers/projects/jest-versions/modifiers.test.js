const { expect, jest: runner } = require('@jest/globals');
const { mockerTest } = require('mockwire/jest');
const { Greeter, Mailer } = require('./greeter');

const it = mockerTest(Greeter, { preset: 'strict' });
const setUp = (mocker) =>
  mocker
    .getOrCreateMock(Mailer)
    .setup((x) => x.send('Ada'))
    .returns(1);

runner.retryTimes(1);
let attempts = 0;

it.only('a retry starts afresh', ({ mocker, component }) => {
  setUp(mocker);
  if (++attempts === 2) expect(component.greet('Ada')).toBe(1);
});

it.only.failing('failing counts the checks of dispose', ({ mocker }) => void setUp(mocker));

it('only leaves this out', () => expect(1).toBe(2));
