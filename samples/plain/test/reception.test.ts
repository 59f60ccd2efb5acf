import { Arg, MockerTestBase, Times, type Mocker } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { MemoryRepository } from '../src/app.js';
import type { Booking, Room } from '../src/model.js';
import type { Mailer, NewId, Repository } from '../src/ports.js';
import { Reception } from '../src/reception.js';

class ReceptionTests extends MockerTestBase<Reception> {
  protected override setupMocks(mocker: Mocker): void {
    const rooms = mocker.getOrCreateMock<Repository<Room>>();
    rooms.setup((x) => x.get('Attic')).resolves({ id: 'Attic', seats: 6 });
  }
}

const test = mockerTest(ReceptionTests);
const booking = { id: 'b-1', room: 'Attic', day: '2030-05-17', host: 'ada@example.com' };

test('saves the booking and tells the host', async ({ component, mocker }) => {
  const newId = mocker.getOrCreateMock<NewId>();
  newId.setup((f) => f()).returns('b-1');

  await component.book('Attic', booking.day, booking.host);

  mocker.verify<Repository<Booking>>((x) => x.save(booking), Times.once);
  mocker.verify<Mailer>((x) => x.send(booking.host, 'Attic is yours on 2030-05-17'), Times.once);
  mocker.verify<Repository<Room>>((x) => x.save(Arg.any()), Times.never);
});

test('refuses an unknown room', async ({ component, mocker }) => {
  await expect(component.book('Cellar', booking.day, booking.host)).rejects.toThrow('no room');

  mocker.verify<Mailer>((x) => x.send(Arg.any(), Arg.any()), Times.never);
});

test('refuses a second booking, with a real repository', async ({ harness, mocker }) => {
  mocker.addType<Repository<Booking>>({ useValue: new MemoryRepository([booking]) });

  await expect(harness.component.book('Attic', booking.day, 'bo@example.com')).rejects.toThrow(
    'Attic is taken',
  );
});
