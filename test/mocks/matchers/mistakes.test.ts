import { Arg, Mocker, Times } from 'mockwire';
import { expect, test, vi } from 'vitest';

interface Outbox {
  send(message: unknown): number;
}

function afterSending(message: unknown) {
  const outbox = new Mocker().createStandaloneMock<Outbox>();
  outbox.instance.send(message);
  return outbox;
}

const captor = Arg.captor();

// oxlint-disable typescript/unbound-method -- leaving a method uncalled is the mistake under test
test.each<[string, unknown, () => unknown, string]>([
  ['in a template', 'Dear Ida', () => `Dear ${Arg.any<string>()}`, 'into text'],
  ['in a sum', 3, () => Arg.any<number>() + 1, 'or a number'],
  ['in JSON', '{"id":1}', () => JSON.stringify({ id: Arg.any() }), 'into text'],
  ['spread', { id: 1, to: 'Ida' }, () => ({ ...Arg.any<object>(), to: 'Ida' }), 'spread'],
  ['not called', 1, () => Arg.any, 'Write Arg.any('],
  ['not called, deep down', { ids: [1] }, () => ({ ids: [Arg.notNull] }), 'Write Arg.notNull('],
  ['a captor itself', 1, () => captor, 'Pass captor.capture()'],
  ['a capture not called', 1, () => captor.capture, 'Write captor.capture()'],
])('Times.never refuses a matcher that is %s', (_, sent, wanted, remedy) => {
  expect(() => afterSending(sent).verify((x) => x.send(wanted()), Times.never)).toThrow(
    expect.objectContaining({
      code: 'INVALID_EXPRESSION',
      message: expect.stringContaining(remedy),
    }),
  );
});

test('a runner can still print a matcher', () => {
  const send = vi.fn<Outbox['send']>();
  send({ id: 2 });

  expect(() => expect(send).toHaveBeenCalledWith(Arg.partial({ id: 1 }))).toThrow('to be called');
  expect(JSON.stringify(Arg.any())).toContain('any');
});
