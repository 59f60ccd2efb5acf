import { MockerTestBase, Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { MemoryRepository } from '../src/app.js';
import type { Booking } from '../src/model.js';
import type { Repository } from '../src/ports.js';
import { Reception } from '../src/reception.js';

class ReceptionTests extends MockerTestBase<Reception> {
  protected override setupMocks(): void {
    const rooms = this.mockOf('rooms');
    rooms.setup((x) => x.get('Attic')).resolves({ id: 'Attic', seats: 6 });
  }
}

const test = mockerTest(ReceptionTests);
const booking = { id: 'b-1', room: 'Attic', day: '2030-05-17', host: 'ada@example.com' };

test('saves the booking and tells the host', async ({ component, mockOf }) => {
  const newId = mockOf('newId');
  newId.setup((f) => f()).returns('b-1');

  await component.book('Attic', booking.day, booking.host);

  mockOf('bookings').verify((x) => x.save(booking), Times.once);
  mockOf('mailer').verify((x) => x.send(booking.host, 'Attic is yours on 2030-05-17'), Times.once);
  mockOf('rooms').verifyAnyArgs('save', Times.never);
});

test('refuses an unknown room', async ({ component, mockOf }) => {
  await expect(component.book('Cellar', booking.day, booking.host)).rejects.toThrow('no room');

  mockOf('mailer').verifyAnyArgs('send', Times.never);
});

test('refuses a second booking, with a real repository', async ({ harness, mocker }) => {
  mocker.addType<Repository<Booking>>({ useValue: new MemoryRepository([booking]) });

  await expect(harness.component.book('Attic', booking.day, 'bo@example.com')).rejects.toThrow(
    'Attic is taken',
  );
});
