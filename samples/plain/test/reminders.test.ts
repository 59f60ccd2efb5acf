import { Arg, Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import type { Booking } from '../src/model.js';
import type { Log, Mailer, Repository, Today } from '../src/ports.js';
import { Reminders } from '../src/reminders.js';

// Its one parameter is an object of dependencies, and each member gets a mock.
const test = mockerTest(Reminders);
const day = '2030-05-17';

test('writes to nobody on an empty day', async ({ component, mocker }) => {
  expect(await component.send()).toBe(0);

  mocker.verify<Mailer>((x) => x.send(Arg.any(), Arg.any()), Times.never);
});

test('writes to each host', async ({ component, mocker, fixture }) => {
  const found = fixture.createMany<Booking>(2, { room: 'Attic' });
  mocker
    .getOrCreateMock<Repository<Booking>>()
    .setup((x) => x.where(Arg.any()))
    .resolves(found);

  expect(await component.send()).toBe(2);

  for (const { host } of found)
    mocker.verify<Mailer>((x) => x.send(host, 'You have Attic today'), Times.once);
});

test('goes on after a bad address', async ({ component, mocker }) => {
  const today = mocker.getOrCreateMock<Today>();
  const bookings = mocker.getOrCreateMock<Repository<Booking>>();
  const mailer = mocker.getOrCreateMock<Mailer>();
  today.setup((f) => f()).returns(day);
  bookings
    .setup((x) => x.where({ day }))
    .resolves([
      { id: 'b-1', room: 'Attic', day, host: 'gone@example.com' },
      { id: 'b-2', room: 'Porch', day, host: 'ada@example.com' },
    ]);
  mailer.setup((x) => x.send('gone@example.com', Arg.any())).rejects(new Error('550'));

  expect(await component.send()).toBe(1);

  mailer.verify((x) => x.send('ada@example.com', 'You have Porch today'), Times.once);
  mocker.verify<Log>((x) => x.warn('Could not reach gone@example.com'), Times.once);
});
