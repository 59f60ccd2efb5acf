const { describe, expect } = require('@jest/globals');
const { Times } = require('mockwire');
const { mockerTest, useProvider } = require('mockwire/jest');
const { Greeter, Mailer, chosen, pause } = require('./greeter');

useProvider('jest');
const it = mockerTest(Greeter);

describe.each(['jest', 'reflection'])('%s', (name) => {
  if (name !== 'jest') useProvider(name);

  it.concurrent.each([9, 0, 6, 3, 8, 1])(
    'keeps test %i apart',
    async (ms, { component, mocker }) => {
      await pause(ms);
      component.greet(ms);
      await pause(ms);
      mocker.verify(Mailer, (x) => x.send(ms), Times.once);
      mocker.verifyNoOtherCalls();
      expect([mocker.provider.name, chosen()]).toEqual([name, name]);
    },
  );
});
