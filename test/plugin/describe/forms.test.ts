import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { fields, openProject } from './describer.js';

vi.setConfig({ testTimeout: 60_000 });

const main = `
import { z } from 'zod';
import type { EventEmitter } from 'node:events';
import type { Missing } from './nowhere';
enum Color { Red = 'r', Green = 'g', Blue = 'b' }
enum Level { High = 9, Low = 1 }
enum Only { One = 1 }
interface User { id: number; name?: string; readonly tags: string[]; boss: User | null }
interface Store<T> { find(id: string): Promise<T | undefined>; map<U>(f: (x: T) => U): U; self(): this }
type UserId = string & { readonly brand: 'UserId' };
type Shape = { kind: 'square'; side: number } | { kind: 'circle'; radius: number };
type Unwrap<T> = T extends Promise<infer U> ? U : never;
type Json = string | Json[] | { [key: string]: Json };
interface Lazy<T> extends Promise<T> { extra(): void }
interface Users extends Array<User> {}
namespace Tools { export const size = 1; export async function run() {} }
const schema = z.object({ id: z.number(), role: z.enum(['b', 'a']), note: z.string().optional() });
declare const secret: unique symbol;
declare const forms: {
  any: any; object: object; empty: {}; void: void; big: 12n; yes: true; loose: string & {};
  color: Color; level: Level; only: Only; red: Color.Red; some: Exclude<Color, Color.Green>;
  mixed: Color | boolean | 10 | 9; maybeColor?: Color; flag?: boolean; nullable?: Shape | null;
  tuple: [a: string, b?: number, ...rest: boolean[]]; record: Record<string, User>;
  keyed: Record<'b' | 'a', number>; template: \`id-\${number}\`; brand: UserId; shape: Shape;
  both: User & { extra: Date }; partial: Partial<User>; unwrapped: Unwrap<Promise<User>>;
  inferred: z.infer<typeof schema>; json: Json; store: Store<User>; lazy: Lazy<number>; users: Users;
  map: ReadonlyMap<string, User>; generator: AsyncGenerator<number>; emitter: EventEmitter;
  buffer: Buffer; url: URL; headers: Headers; bytes: Uint8Array; tools: typeof Tools;
  overloaded: { (a: string): Promise<string>; (a: number): Promise<number> };
  disagreeing: { (a: string): string; (a: number): Promise<number> };
  callable: { (): number; label: string };
};
declare const fs: typeof import('node:fs');
declare function inject(...args: any[]): any;
class Account {
  @inject private store!: Store<User>;
  private plain = 1;
  #own = 1;
  get total() { return 1; }
  async close(reason: string, user?: User) {}
  [secret] = 1;
  *[Symbol.iterator]() { yield 1; }
}
declare const account: Account;
class Base<T> { constructor(store: Store<T>, one?: T, public part: Partial<T> = {}, ...rest: T[]) {} }
class Derived extends Base<User> {}
class Middle<U> extends Base<U[]> {}
class Patcher<T> { constructor(patch: Partial<T>) {} }
declare const patcher: Patcher<User>;
class Single { private constructor({ user }: { user: User }) {} }
class Overloaded { constructor(); constructor(user: User); constructor(user?: any) {} }
class Broken { constructor(user: User,
  missing: Store<Missing>, deep: Deep) {} }
interface Deep { missing: Missing }
declare const derived: Derived, generic: Base<User>, middle: Middle<User>, single: Single;
declare const overloaded: Overloaded, broken: Broken, store: Store<User>, stores: Store<User[]>;
function helper<T>() {
  let open: Store<T>;
}
declare const genericFunction: <T>(value: T) => T[];
`;

let project: ReturnType<typeof openProject>;
let forms: Record<string, any>;
beforeAll(() => {
  project = openProject({ 'main.ts': main });
  forms = fields(project.read('forms'));
}, 60_000);
afterAll(() => project.close());

const kind = (name: string) => ({ kind: name });
const literal = (value: unknown) => ({ kind: 'literal', value });
const names = (node: any) => node.members.map((member: any) => member.name);
const user = { kind: 'object', name: 'User' };

describe('forms', () => {
  test.each(
    Object.entries({
      any: kind('unknown'),
      object: kind('unknown'),
      empty: kind('unknown'),
      void: kind('undefined'),
      big: { value: '12', bigint: true },
      yes: literal(true),
      loose: kind('string'),
      color: { kind: 'enum', name: 'Color', values: ['r', 'g', 'b'] },
      level: { values: [9, 1] },
      only: { kind: 'enum', name: 'Only', values: [1] },
      red: { ...literal('r'), name: 'Color.Red' },
      some: { kind: 'enum', values: ['r', 'b'] },
      mixed: { members: [kind('boolean'), { name: 'Color' }, literal(9), literal(10)] },
      maybeColor: { kind: 'enum', name: 'Color' },
      flag: kind('boolean'),
      nullable: { members: [{ kind: 'union', name: 'Shape' }, kind('null')] },
      tuple: {
        elements: [
          { type: kind('string') },
          { type: kind('number'), optional: true },
          { type: kind('boolean'), rest: true },
        ],
      },
      record: { members: [], index: [{ key: kind('string'), value: user }] },
      keyed: { members: [{ name: 'a' }, { name: 'b' }] },
      template: { texts: ['id-', ''], types: [kind('number')] },
      brand: { kind: 'string', branded: true, name: 'UserId', id: expect.any(String) },
      unwrapped: user,
      lazy: { kind: 'promise', value: kind('number') },
      users: { kind: 'array', element: user },
      map: { platform: 'Map', args: [kind('string'), user] },
      generator: { platform: 'AsyncIterable', args: [kind('number')] },
      emitter: { platform: 'EventEmitter', id: 'platform:EventEmitter' },
      buffer: { id: 'platform:Buffer' },
      url: { id: 'platform:URL' },
      headers: { id: 'platform:Headers' },
      bytes: { id: 'platform:Uint8Array' },
      overloaded: { returns: { kind: 'promise', value: kind('unknown') } },
      disagreeing: { returns: kind('unknown') },
      callable: { kind: 'function', returns: kind('number'), members: [{ name: 'label' }] },
    }),
  )('%s', (name, expected) => expect(forms[name]).toMatchObject(expected));

  test('a discriminated union keeps its tags', () => {
    expect(forms.shape.members.map((m: any) => fields(m).kind.value)).toEqual(['circle', 'square']);
  });

  test('intersections, mapped types and z.infer list their members', () => {
    expect(names(forms.both)).toEqual(['id', 'name', 'tags', 'boss', 'extra']);
    expect(forms.partial.members.every((member: any) => member.optional)).toBe(true);
    expect(forms.inferred.members).toMatchObject([
      { name: 'id', type: kind('number') },
      { name: 'note', type: kind('string'), optional: true },
      { name: 'role', type: { members: [literal('a'), literal('b')] } },
    ]);
  });

  test('recursive types lead back to themselves', () => {
    expect(fields(forms.unwrapped).boss.members[0]).toBe(forms.unwrapped);
    expect(forms.json.members[0].element).toBe(forms.json);
  });

  test('methods give their results', () => {
    const { find, map, self } = fields(forms.store);
    expect(find.returns.value.members).toMatchObject([user, kind('undefined')]);
    expect(map.returns).toEqual(kind('unknown'));
    expect(self.returns).toBe(forms.store);
  });

  test('namespaces and modules are objects', () => {
    expect(fields(forms.tools).run.returns.kind).toBe('promise');
    const { existsSync, promises } = fields(project.read('fs'));
    expect(existsSync.returns.kind).toBe('boolean');
    expect(fields(promises).readFile.returns.kind).toBe('promise');
  });

  test('a class lists its public and its decorated members', () => {
    expect(project.read('account').members).toMatchObject([
      { name: 'store', hidden: true },
      { name: 'total', getter: true, readonly: true },
      { name: 'close', method: true },
      { name: '@@iterator' },
    ]);
  });
});

describe('roles', () => {
  test('a method has its parameters', () => {
    expect(fields(project.read('account', 'target')).close.parameters).toMatchObject([
      { name: 'reason', type: kind('string') },
      { name: 'user', type: user, optional: true },
    ]);
  });

  test('only a class in hand has its constructor', () => {
    expect(project.read('derived').construct).toBeUndefined();
    expect(project.read('derived', 'class').construct).toHaveLength(4);
  });

  test('an identity is known with no question', () => {
    const { id } = project.read('account');
    expect(project.open('account', 'identity').table).toMatchObject({
      roots: [{ id }],
      answers: {},
    });
  });
});

describe('constructors', () => {
  test.each(['derived', 'generic'])('%s is instantiated', (name) => {
    expect(project.read(name, 'class').construct).toMatchObject([
      { name: 'store', type: { id: project.read('store').id, name: 'Store<User>' } },
      { name: 'one', type: user, optional: true },
      { name: 'part', type: { name: 'Partial<User>' }, optional: true },
      { name: 'rest', type: { element: user }, rest: true },
    ]);
    const [store, , part] = project.read(name, 'class').construct;
    expect(fields(store.type).find.returns.value.members[0]).toMatchObject(user);
    expect(names(part.type)).toContain('boss');
  });

  test('type arguments pass through a generic subclass', () => {
    expect(project.read('middle', 'class').construct[0].type.id).toBe(project.read('stores').id);
  });

  test('a mapped type that cannot be instantiated claims no members', () => {
    const [{ type }] = project.read('patcher', 'class').construct;
    expect(type).toEqual(expect.objectContaining({ id: forms.partial.id, name: 'Partial<User>' }));
    expect(type.members).toBeUndefined();
  });

  test('private and overloaded ones are read', () => {
    const single = project.read('single', 'class');
    expect(single).toMatchObject({
      hiddenConstructor: true,
      construct: [{ type: { inline: true } }],
    });
    expect(single.construct[0].name).toBeUndefined();
    expect(project.read('overloaded', 'class').construct).toMatchObject([{ type: user }]);
  });
});

describe('errors', () => {
  const lineWith = (text: string) => main.split('\n').findIndex((line) => line.includes(text)) + 1;

  test('an unresolved type fails its own parameter only', () => {
    const [good, bad, deep] = project.read('broken', 'class').construct;
    expect(good.type).toMatchObject(user);
    expect(bad.type.kind).toBe('error');
    expect(bad.type.message).toContain(`main.ts:${lineWith('Store<Missing>')} holds Missing`);
    expect(fields(deep.type).missing).toEqual(kind('unknown'));
  });

  test("a helper's type parameter is an error, and a signature's own is not", () => {
    expect(project.read('open').message).toContain(`main.ts:${lineWith('let open')} holds T`);
    expect(project.read('genericFunction').returns.element).toEqual(kind('unknown'));
  });
});
