// A generic or overloaded member gives what the compiler says of the very call.
import type { AxiosInstance } from 'axios';
import type { Kysely } from 'kysely';
import { Mocker, Times } from 'mockwire';
import { vitestProvider } from 'mockwire/vitest';
import type { EntityManager, Repository } from 'typeorm';
import { describe, expect, test, vi } from 'vitest';
import type { PrismaClient } from '../../prisma/generated/client.js';
import { mockCache } from './callers/helper.js';
import { isPalletLoaded, type Loader } from './callers/pallet.js';
import { Settings, type Prefs } from './callers/prefs.js';

const mockPrefs = () => new Mocker().getObject<Prefs>();

class Crate {
  bottles: string[] = [];
}

describe('the place of a call', () => {
  test('in production code, with a written or an inferred type argument', async () => {
    const settings = new Mocker().createInstance(Settings);
    expect([settings.blocked(), await settings.limit()]).toEqual([[], 0]);
  });

  test('two on a line, one inside the other, and many rounds of a loop', () => {
    const prefs = mockPrefs();
    expect([prefs.read<string>('a'), prefs.read<string[]>('a')]).toEqual(['', []]);
    expect(prefs.read<string[]>(prefs.read<string>('a').trim())).toEqual([]);
    for (let round = 0; round < 50; round++) expect(prefs.read<string>('a')).toBe('');
  });

  test('after ?. and in other spellings', () => {
    const prefs = mockPrefs() as Prefs | undefined;
    expect(prefs?.read<string[]>('a')).toEqual([]);
    expect(prefs?.read?.<string[]>('a').length).toBe(0);
    expect(prefs!['read']<string[]>('a')).toEqual([]);
    // oxlint-disable-next-line typescript/unbound-method -- a mock's method needs no `this`
    const { read: renamed } = prefs!;
    expect(renamed<string[]>('a')).toEqual([]);
  });

  test('through tx, a spy and a native function', () => {
    expect(mockPrefs().transaction((tx) => tx.read<string[]>('a'))).toEqual([]);
    const spied = mockPrefs();
    vi.spyOn(spied, 'read');
    expect(spied.read<string[]>('a')).toEqual([]);
    const native = new Mocker({ provider: vitestProvider }).getObject<Prefs>();
    expect(native.read<string[]>('a')).toEqual([]);
  });

  test('of a tagged template', async () => {
    const db = new Mocker().getObject<PrismaClient>();
    expect(await db.$queryRaw<{ id: number }[]>`select 1`).toEqual([]);
  });

  test('in a file that the maker of the mock does not import', () => {
    expect(mockCache().get<number>('a')).toBe(0);
  });

  test('is unknown where a built-in makes the call', () => {
    const prefs = mockPrefs();
    // oxlint-disable-next-line typescript/unbound-method -- a mock's method needs no `this`
    expect(['a'].map(prefs.read)).toEqual([false]);
    // oxlint-disable-next-line typescript/unbound-method -- as above
    expect(prefs.read<string[]>(['a'].map(prefs.read).join())).toEqual([]);
  });

  test('chooses an overload that the values cannot tell', () => {
    interface Runner {
      run(job: () => Promise<void>): Promise<string>;
      run(job: () => void): number;
    }
    expect(new Mocker().getObject<Runner>().run(() => {})).toBe(0);
  });

  test('gives each type argument a nested mock of its own, which setups and checks reach', () => {
    interface Heroes {
      count(): number;
    }
    interface Names {
      count(): string;
    }
    const client = new Mocker().createStandaloneMock<{ service<T>(name: string): T }>();
    const heroes = client.instance.service<Heroes>('a');
    expect([heroes.count(), client.instance.service<Names>('a').count()]).toEqual([0, '']);
    expect(client.instance.service<Heroes>('a')).toBe(heroes);

    client.setup((x) => x.service<Heroes>('a').count()).returns(2);
    expect(heroes.count()).toBe(2);
    client.verify((x) => x.service<Heroes>('a').count(), Times.exactly(3));
    expect(() => client.verify((x) => x.service<Heroes>('a').count(), Times.never)).toThrow();
  });
});

describe('libraries', () => {
  test('axios, as a method and as a function', async () => {
    const axios = new Mocker().getObject<AxiosInstance>();
    expect((await axios.post('/parcels', {})).status).toBe(0);
    expect((await axios.get<string[]>('/parcels')).data).toEqual([]);
    expect((await axios<{ id: number }>('/parcels')).data).toEqual({ id: 0 });
  });

  test("Kysely's selected columns", async () => {
    const db = new Mocker().getObject<Kysely<{ boat: { id: number; name: string } }>>();
    const boat = await db.selectFrom('boat').select('name').executeTakeFirstOrThrow();
    expect(boat).toEqual({ name: '' });
  });
});

describe('where the type still holds a type parameter', () => {
  interface Store {
    load<T>(kind: new () => T): Promise<T>;
    wrap<T>(name: string, kind: string | (new () => T)): { item: T; all: T[] };
    page<T, Page = { items: T[] }>(): Page;
  }
  const store = () => new Mocker().getObject<Store>();

  test('a class argument fixes it, at any depth', async () => {
    const load = <T>(kind: new () => T) => store().load(kind);
    const wrap = <T>(kind: new () => T) => store().wrap('a', kind);
    expect((await load(Crate)).bottles).toEqual([]);
    expect(wrap(Crate)).toEqual({ item: { bottles: [] }, all: [] });
  });

  test('a class that no test names gives a mock of that class', () => {
    expect(isPalletLoaded(new Mocker().getObject<Loader>())).toBe(true);
  });

  test('then its default, and then its constraint', () => {
    const page = <T>() => store().page<T>();
    const read = <T extends string>() => mockPrefs().read<T>('a');
    expect([page(), read()]).toEqual([{ items: [] }, false]);
  });
});

describe('a method from T to T', () => {
  test('gives its argument, also in a promise, an intersection or a list', async () => {
    const crate = new Crate();
    const crates = [crate];
    const manager = new Mocker().getObject<EntityManager>();
    const repository = new Mocker().getObject<Repository<Crate>>();
    expect(await manager.save(crate)).toBe(crate);
    expect(await manager.save(Crate, crate)).toBe(crate);
    expect(await manager.save(crates)).toBe(crates);
    expect(await repository.save(crate)).toBe(crate);
    expect(await repository.save(crates)).toBe(crates);
  });

  test('gives no argument that is left out, or that is only a part of the result', () => {
    interface Tools {
      get<T>(key: string, fallback?: T): T;
      merge<A, B>(a: A, b: B): A & B;
      first<T>(items: T[]): T;
    }
    const tools = new Mocker().getObject<Tools>();
    expect([tools.get<number>('a', 5), tools.get<number>('a')]).toEqual([5, 0]);
    expect(tools.merge({ a: 1 }, { b: 'b' })).toEqual({ a: 0, b: '' });
    expect(tools.first(['a'])).toBe('');
  });
});
