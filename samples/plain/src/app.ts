import { randomUUID } from 'node:crypto';
import type { Booking, Room } from './model.js';
import type { Mailer, Repository } from './ports.js';
import { Reception } from './reception.js';
import { Reminders } from './reminders.js';

export class MemoryRepository<T extends { readonly id: string }> implements Repository<T> {
  readonly #items: Map<string, T>;

  constructor(items: readonly T[] = []) {
    this.#items = new Map(items.map((item) => [item.id, item]));
  }

  async get(id: string): Promise<T | undefined> {
    return this.#items.get(id);
  }

  async where(fields: Partial<T>): Promise<T[]> {
    const names = Object.keys(fields) as (keyof T)[];
    return [...this.#items.values()].filter((item) => names.every((n) => item[n] === fields[n]));
  }

  async save(item: T): Promise<void> {
    this.#items.set(item.id, item);
  }
}

/** The application is wired by hand: there is no container. */
export function createApp(rooms: readonly Room[], mailer: Mailer) {
  const bookings = new MemoryRepository<Booking>();
  const today = () => new Date().toISOString().slice(0, 10);
  return {
    reception: new Reception(new MemoryRepository(rooms), bookings, mailer, randomUUID),
    reminders: new Reminders({ bookings, mailer, log: console, today }),
  };
}
