import { Mocker, typeOf } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { Mailer } from './identity/a.js';
import type Output from './identity/a.js';
import type { Clock, Color, Inner, Order, Reader, Status, Store, User } from './identity/a.js';
import type { Postman, Status as OtherStatus, User as OtherUser } from './identity/b.js';

type UserStore = Store<User>;
type UserReader = Reader<User>;
type ListReader<T> = Reader<T[]>;
type IdReader<T extends User> = Reader<T['id']>;
type Draft = Omit<User, 'id'>;
type OtherClock = () => Date;
type UserId = string & { brand: 'user' };
type OrderId = string & { brand: 'order' };

describe('one type', () => {
  test.each([
    ['an alias of an instantiated interface', typeOf<UserStore>(), typeOf<Store<User>>()],
    ['an alias of an instantiated alias', typeOf<UserReader>(), typeOf<Reader<User>>()],
    ['a generic alias of an alias', typeOf<ListReader<User>>(), typeOf<Reader<User[]>>()],
    ['a default argument', typeOf<Reader<User, string>>(), typeOf<Reader<User>>()],
    ['an alias of a utility type', typeOf<Draft>(), typeOf<Omit<User, 'id'>>()],
    ['a function written twice', typeOf<(a: number) => Date>(), typeOf<(b: number) => Date>()],
    ['an object in either order', typeOf<{ a: 1; b: User }>(), typeOf<{ b: User; a: 1 }>()],
    ['a union in either order', typeOf<User | Order>(), typeOf<Order | User>()],
    ['a class through a barrel', typeOf<Postman>(), typeOf<Mailer>()],
    ['a module by either name', typeOf<typeof import('node:fs')>(), typeOf<typeof import('fs')>()],
  ])('%s', (_, a, b) => {
    expect(a.type.id).toMatch(/^[\w-]{11}$/);
    expect(a.type.id).toBe(b.type.id);
  });

  test('a class as a value and as a type', () => {
    const mocker = new Mocker();
    expect(mocker.getOrCreateMock<Postman>()).toBe(mocker.getOrCreateMock(Mailer));
  });

  test.each([
    [typeOf<User | undefined>(), typeOf<User>()],
    [typeOf<Status | undefined>(), typeOf<Status>()],
    [typeOf<Status | null | undefined>(), typeOf<Status>()],
    [typeOf<Color | null>(), typeOf<Color>()],
  ])('inside a nullable union %#', (nullable, plain) => {
    expect(plain.type.id).toBeDefined();
    expect(nullable.type).toHaveProperty('members.0.id', plain.type.id);
  });
});

describe('two types', () => {
  test.each([
    ['other type arguments', typeOf<Store<User>>(), typeOf<Store<Order>>()],
    ['other arguments of an alias', typeOf<Reader<User>>(), typeOf<Reader<User, number>>()],
    ['one name in two files', typeOf<User>(), typeOf<OtherUser>()],
    ['one name in a namespace', typeOf<User>(), typeOf<Inner.User>()],
    ['arguments of one name', typeOf<Store<User>>(), typeOf<Store<OtherUser>>()],
    ['unions of one name', typeOf<Status>(), typeOf<OtherStatus>()],
    ['two aliases of one function', typeOf<Clock>(), typeOf<OtherClock>()],
    ['other parameters', typeOf<(a: string) => Date>(), typeOf<(a: number) => Date>()],
    ['a deep difference', typeOf<{ a: { b: [1] } }>(), typeOf<{ a: { b: [2] } }>()],
    ['computed arguments', typeOf<IdReader<User>>(), typeOf<IdReader<OtherUser>>()],
    ['other omissions', typeOf<Draft>(), typeOf<Omit<User, never>>()],
    ['two brands', typeOf<UserId>(), typeOf<OrderId>()],
    ['a class and its constructor', typeOf<Mailer>(), typeOf<typeof Mailer>()],
    ['two promises', typeOf<Promise<User>>(), typeOf<Promise<Order>>()],
  ])('%s', (_, a, b) => {
    expect(new Set([a.type.id, b.type.id, undefined]).size).toBe(3);
  });

  test('one name in two blocks', () => {
    const ids = new Set();
    {
      interface Local {
        a: 1;
      }
      ids.add(typeOf<Local>().type.id);
    }
    {
      interface Local {
        a: 1;
      }
      ids.add(typeOf<Local>().type.id);
    }
    expect(ids.size).toBe(2);
  });
});

test('plain primitives have no id', () => {
  expect(typeOf<string>().type.id).toBeUndefined();
  expect(typeOf<boolean>().type.id).toBeUndefined();
});

test('a name is the declared one', () => {
  expect(typeOf<Store<OtherUser>>().type.name).toBe('Store<User>');
  expect(typeOf<Postman>().type.name).toBe('Mailer');
  expect(typeOf<Output>().type.name).toBe('Printer');
  expect(typeOf<(at: Date) => User[]>().type.name).toBe('(at: Date) => User[]');
});

test('a type parameter is refused, with its place', () => {
  const tokenFor = <T>() => typeOf<Store<T>>();
  expect(() => tokenFor<User>()).toThrow(
    /Store<T> at test\/typed\/plugin\/identity\.test\.ts:\d+ holds T/,
  );
});
