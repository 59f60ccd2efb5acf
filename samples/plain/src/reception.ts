import type { Booking, Room } from './model.js';
import type { Mailer, NewId, Repository } from './ports.js';

/** Books meeting rooms by the day. */
export class Reception {
  constructor(
    private readonly rooms: Repository<Room>,
    private readonly bookings: Repository<Booking>,
    private readonly mailer: Mailer,
    private readonly newId: NewId,
  ) {}

  async book(room: string, day: string, host: string): Promise<Booking> {
    if (!(await this.rooms.get(room))) throw new RangeError(`There is no room ${room}`);
    const clashes = await this.bookings.where({ room, day });
    if (clashes.length > 0) throw new RangeError(`${room} is taken on ${day}`);

    const booking = { id: this.newId(), room, day, host };
    await this.bookings.save(booking);
    await this.mailer.send(host, `${room} is yours on ${day}`);
    return booking;
  }
}
