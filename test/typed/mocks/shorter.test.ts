// waitFor, fallsThrough and the nested any-argument forms, where types, timers or doubts take part.
import { Mocker, Times } from 'mockwire';
import { afterEach, expect, test, vi } from 'vitest';
import type { PrismaClient } from '../../prisma/generated/client.js';

interface Mailer {
  send(to: string): void;
  readonly queue: { size: number; clear(): void };
}
const coded = (code: string, part = '') =>
  expect.objectContaining({ code, message: expect.stringContaining(part) });

afterEach(() => void vi.useRealTimers());

test("Prisma's methods are named by an expression, and its queries fall through", async () => {
  await using mocker = new Mocker();
  const db = mocker.getOrCreateMock<PrismaClient>();
  const keeper = { id: 1 } as never;
  db.setupAnyArgs((x) => x.keeper.findUnique)
    .resolves(keeper)
    .fallsThrough();
  const find = (id: number) => db.instance.keeper.findUnique({ where: { id } });

  expect(await Promise.all([find(1), find(2)])).toEqual([keeper, null]);
  db.verifyAnyArgs((x) => x.keeper.findUnique, Times.exactly(2));
  expect(() => db.verifyAnyArgs((x) => x.keeper.findMany)).toThrow(coded('VERIFICATION_FAILED'));
});

test('a property is refused as a method', () => {
  const mailer = new Mocker().getOrCreateMock<Mailer>();
  expect(() => mailer.setupAnyArgs((x) => x.queue.size as never)).toThrow('is a property');
});

test('waitFor sees a call from a timer, and a second act after it is not late', async () => {
  await using mocker = new Mocker();
  const mailer = mocker.getOrCreateMock<Mailer>();
  const { instance } = mailer;
  const sendSoon = () => new Promise((done) => setTimeout(done, 20)).then(() => instance.send('a'));
  void sendSoon();
  await mailer.waitFor((x) => x.send('a'), Times.once, { timeout: 20_000 });
  await sendSoon();
});

test('waitFor gives up under fake timers, and says that they wait', async () => {
  vi.useFakeTimers();
  const mailer = new Mocker().getOrCreateMock<Mailer>();
  const { instance } = mailer;
  setTimeout(() => instance.send('a'), 60_000);
  await expect(mailer.waitFor((x) => x.send('a'), Times.once, { timeout: 20 })).rejects.toEqual(
    coded('VERIFICATION_FAILED', 'Fake timers are waiting'),
  );
  const waiting = mailer.waitFor((x) => x.send('a'));
  vi.runAllTimers();
  await waiting;
});

test('waitFor cannot pass by accident', async () => {
  const mocker = new Mocker();
  const mailer = mocker.getOrCreateMock<Mailer>();
  mailer.instance.send('a');
  mailer.instance.send('a');
  await expect(mailer.waitFor((x) => x.send('a'), Times.once)).rejects.toThrow('2 calls matched');
  expect(() => mailer.waitFor((x) => x.send('b'), Times.never)).toThrow(coded('INVALID_TIMES'));
  void mailer.waitFor((x) => x.send('b'));
  await expect(mocker.disposeAsync()).rejects.toEqual(coded('CHECK_NOT_AWAITED', "send('b')"));
});
