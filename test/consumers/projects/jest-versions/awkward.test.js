// Each test fails with an error that holds something which cannot be sent to another process.
const { test } = require('@jest/globals');
const { Arg, Mocker } = require('mockwire');
const { Mailer } = require('./greeter');

const circular = {};
circular.self = circular;
const mock = new Mocker().getOrCreateMock(Mailer).instance;
const error = Object.assign(new Error('outer', { cause: () => {} }), { circular, big: 1n });

for (const [name, value] of Object.entries({
  circular,
  big: 1n,
  fn: () => {},
  symbol: Symbol(),
  mock,
  error,
})) {
  const called = () => {
    const mailer = new Mocker().getOrCreateMock(Mailer);
    mailer.instance.send(value);
    return mailer;
  };
  const fail = () => {
    throw value;
  };
  test(`argument ${name}`, () => called().verify((x) => x.send('other')));
  test(`cause ${name}`, () => called().verify((x) => x.send(Arg.is(fail))));
}
