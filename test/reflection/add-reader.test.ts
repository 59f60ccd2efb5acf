import { readFileSync, readdirSync } from 'node:fs';
import { inject, injectable } from 'inversify';
import { Mocker, addReader, type Class, type ClassInjections } from 'mockwire';
import { expect, test, vi } from 'vitest';
import { errorOf, failure } from '../container/failure.js';
import { mocked, mockerWith, COMMON } from './compare.js';

const reading = (target: Class, result: unknown) =>
  addReader({
    name: 'mine',
    read: (cls) => (cls === target ? (result as ClassInjections) : undefined),
  });

class Service {
  log: string[] = [];
  constructor(readonly first: unknown) {}
  open() {
    this.log.push('open');
  }
  close() {
    this.log.push('close');
  }
}

test('a reader supplies parameters, properties and hooks, to subclasses too', () => {
  using _ = reading(Service, {
    parameters: [{ token: 'mailer', multi: true }],
    properties: new Map([['second', { token: 'other' }]]),
    postConstruct: ['open'],
    preDestroy: ['close'],
  });
  const mocker = mockerWith(COMMON);
  const service = mocker.createInstance(class extends Service {});
  mocker.dispose();
  expect(service).toEqual({ first: ['the mailer'], second: 'the other', log: ['open', 'close'] });
});

test('adding and disposing apply to a class that was read before; the latest wins', () => {
  @injectable()
  class Decorated {
    @inject('mailer') b: unknown;
    constructor(@inject('mailer') readonly a: unknown) {}
  }
  const giving = (token: string) =>
    reading(Decorated, { parameters: [{ token }], properties: new Map([['b', { token }]]) });
  const built = () => mocked(Decorated, [...COMMON, { token: 'last', value: 'the last' }]);
  expect(built()).toEqual({ a: 'the mailer', b: 'the mailer' });
  const first = giving('other');
  expect(built()).toEqual({ a: 'the other', b: 'the other' });
  const second = giving('last');
  expect(built()).toEqual({ a: 'the last', b: 'the last' });
  first[Symbol.dispose]();
  first[Symbol.dispose]();
  expect(built()).toEqual({ a: 'the last', b: 'the last' });
  second[Symbol.dispose]();
  expect(built()).toEqual({ a: 'the mailer', b: 'the mailer' });
});

test('a second copy of mockwire shares the readers', async () => {
  vi.resetModules();
  const copy = await import('mockwire');
  expect(copy.Mocker).not.toBe(Mocker);
  const build = () => new copy.Mocker().createInstance(Service);
  expect(errorOf(build).code).toBe('UNKNOWN_TYPE');
  {
    using _ = reading(Service, { parameters: [{ token: 'mailer' }] });
    expect(build().first).toBeDefined();
  }
  expect(errorOf(build).code).toBe('UNKNOWN_TYPE');
}, 60_000);

test('each class is read once, also a base of several', () => {
  class Base {}
  class A extends Base {}
  class B extends Base {}
  const read: Class[] = [];
  using _ = addReader({ name: 'counting', read: (cls) => void read.push(cls) });
  for (const cls of [A, B, A, Base]) new Mocker().createInstance(cls);
  expect(read).toEqual([A, Base, B]);
});

test.each([undefined, null, () => {}, { name: 'x' }, { name: '', read() {} }])(
  'addReader(%o) is refused',
  (reader) => {
    expect(errorOf(() => addReader(reader as never)).code).toBe('INVALID_ARGUMENT');
  },
);

test.each([
  [null, 'result must be an object'],
  [['mailer'], 'result must be an object'],
  [Promise.resolve({}), 'read() must not be async'],
  [{ params: [] }, "result has no field 'params'"],
  [{ parameters: { 0: {} } }, 'result.parameters must be an array'],
  [{ parameters: ['mailer'] }, 'result.parameters[0] must be an object'],
  [{ parameters: [{ token: 1 }] }, 'result.parameters[0].token must be a class'],
  [{ parameters: [{ name: 'a' }] }, "result.parameters[0] has no field 'name'"],
  [{ parameters: [{ optional: 1 }] }, 'result.parameters[0].optional must be true or false'],
  [{ properties: { a: {} } }, 'result.properties must be a Map'],
  [{ properties: new Map([['a', { key: {} }]]) }, 'result.properties[a].key must be a string'],
  [{ postConstruct: 'open' }, 'result.postConstruct must be an array of method names'],
  [{ preDestroy: [() => {}] }, 'result.preDestroy must be an array of method names'],
])('the result %o is refused', (result, problem) => {
  using _ = reading(Service, result);
  expect(failure(() => mocked(Service))).toContain(
    `[INVALID_ARGUMENT] The reader 'mine' gave a bad result for Service: ${problem}`,
  );
});

test('a reader that throws is named, with the cause', () => {
  const cause = new Error('broken');
  using _ = addReader({
    name: 'mine',
    read() {
      throw cause;
    },
  });
  const error = errorOf(() => mocked(Service));
  expect(error).toMatchObject({ code: 'UNKNOWN_TYPE', cause });
  expect(error.message).toContain("Service needs: the reader 'mine' threw: broken");
});

test('the built-in readers import no package', () => {
  const folder = new URL('../../src/reflection/readers/', import.meta.url);
  const imports = readdirSync(folder).flatMap(
    (name) => readFileSync(new URL(name, folder), 'utf8').match(/(?<=from ')[^']+/g) ?? [],
  );
  expect(imports).toContain('./tsyringe.js');
  expect(imports.filter((specifier) => !specifier.startsWith('.'))).toEqual([]);
});
