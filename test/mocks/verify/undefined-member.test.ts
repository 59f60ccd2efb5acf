import { Arg, Mocker } from 'mockwire';
import { expect, test } from 'vitest';

test('a check that fails on an undefined member says how to mend it', () => {
  const send = new Mocker().createStandaloneMock<(mail: { to: string; cc?: string }) => void>();
  send.instance({ to: 'ada', cc: undefined });
  send.instance({ to: 'bo' });
  const advice = 'an undefined member is not a missing one';

  expect(() => send.verify((f) => f({ to: 'ada' }))).toThrow(`extra .cc: undefined (${advice}`);
  expect(() => send.verify((f) => f({ to: 'bo', cc: undefined }))).toThrow(
    `lacks .cc: wanted undefined (${advice}`,
  );
  send.verify((f) => f(Arg.partial({ to: 'ada' })));
});
