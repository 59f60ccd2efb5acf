import type { Booking } from './model.js';
import type { Log, Mailer, Repository, Today } from './ports.js';

/** The morning job that writes to each of the day's hosts. */
export class Reminders {
  constructor(
    private readonly deps: {
      bookings: Repository<Booking>;
      mailer: Mailer;
      log: Log;
      today: Today;
    },
  ) {}

  /** Gives the number of hosts reached. One bad address does not stop the others. */
  async send(): Promise<number> {
    const { bookings, mailer, log, today } = this.deps;
    let reached = 0;
    for (const { host, room } of await bookings.where({ day: today() })) {
      try {
        await mailer.send(host, `You have ${room} today`);
        reached++;
      } catch {
        log.warn(`Could not reach ${host}`);
      }
    }
    return reached;
  }
}
