// A vi.fn is made when the test first reaches for it, and must then look as if it had always been there.
import { Mocker } from 'mockwire';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import { expect, test, vi } from 'vitest';

class Port {
  send(_value: string): unknown {
    return undefined;
  }
  close(): void {}
}

const arrange = () => new Mocker({ provider: vitestProvider }).getOrCreateMock(Port);

test('earlier calls are recorded exactly as by a vi.fn that existed from the start', async () => {
  const error = new Error('refused');
  const play = async (isEarly: boolean) => {
    const port = arrange();
    port.setup((x) => x.send('value')).returns(1);
    port.setup((x) => x.send('throw')).throws(error);
    port.setup((x) => x.send('resolve')).resolves(2);
    port.setup((x) => x.send('reject')).rejects(error);
    if (isEarly) expect(asVitest(port).send).not.toHaveBeenCalled();

    port.instance.send('value');
    expect(() => port.instance.send('throw')).toThrow(error);
    await port.instance.send('resolve');
    await expect(port.instance.send('reject')).rejects.toBe(error);

    const { calls, results, settledResults, contexts, lastCall } = asVitest(port).send.mock;
    expect(contexts).toEqual(Array.from({ length: 4 }, () => port.instance));
    expect(port.calls).toHaveLength(4);
    return { calls, results, settledResults, lastCall };
  };

  expect(await play(false)).toEqual(await play(true));
});

test('the order of calls is kept, also against other mock functions', () => {
  const port = arrange();
  const other = vi.fn();
  port.instance.send('a');
  other();
  port.instance.close();

  const { close, send } = { close: asVitest(port).close, send: asVitest(port).send };
  expect(send).toHaveBeenCalledBefore(other);
  expect(close).toHaveBeenCalledAfter(other);
  expect(() => expect(close).toHaveBeenCalledBefore(send)).toThrow(/before/);
});

test.each(['clearAllMocks', 'resetAllMocks'] as const)(
  '%s clears the calls before it only',
  (sweep) => {
    const port = arrange();
    port.instance.send('before');
    port.instance.close();
    vi[sweep]();
    port.instance.send('after');

    expect(asVitest(port).send.mock.calls).toEqual([['after']]);
    expect(asVitest(port).close).not.toHaveBeenCalled();
    expect(port.calls).toHaveLength(3);
  },
);
