import 'reflect-metadata';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { failure } from '../container/failure.js';
import { Database, Payments } from '../container/shop.js';
import type * as typeOnly from '../container/shop.js';

const service: ClassDecorator = () => {};

/** A class with exactly the metadata that a compiler left behind. */
function compiled(...types: unknown[]) {
  class Compiled {
    constructor(
      readonly a: unknown,
      readonly b: unknown,
    ) {}
  }
  Reflect.defineMetadata('design:paramtypes', types, Compiled);
  return Compiled;
}

test('any class decorator is enough', () => {
  @service
  class Billing {
    constructor(
      readonly database: Database,
      readonly payments: Payments,
    ) {}
  }
  const mocker = new Mocker();
  const billing = mocker.createInstance(class extends Billing {});
  expect(billing.database).toBe(mocker.getRequiredMock(Database).instance);
  expect(billing.payments).toBe(mocker.getRequiredMock(Payments).instance);
});

test('a class without parameters needs no metadata', () => {
  class Empty {}
  expect(new Mocker().createInstance(Empty)).toBeInstanceOf(Empty);
});

test('classes that came through import type are an error that says so', () => {
  @service
  class Billing {
    constructor(
      readonly database: typeOnly.Database,
      readonly payments: typeOnly.Payments,
    ) {}
  }
  expect(failure(() => new Mocker().createInstance(Billing))).toContain('import type');
});

test('two classes that tsc erased to Function get distinct mocks', () => {
  const { a, b } = new Mocker().createInstance(compiled(Function, Function));
  expect(a).toBeDefined();
  expect(a).not.toBe(b);
});

test('a type that is undefined points to a circular import', () => {
  expect(failure(() => new Mocker().createInstance(compiled(Database, undefined))))
    .toMatchInlineSnapshot(`
    "[UNKNOWN_TYPE] Cannot tell what parameter 1 of Compiled needs: its type was erased. That happens to an interface, a type alias, a union, a class that came through 'import type', and one side of a circular import.

    Do one of these:
    - Mock or register that one parameter: mocker.getOrCreateMock(parameter(Compiled, 1))
    - List the tokens: mocker.createInstance(Compiled, { inject: [...] })
    - Name its token with @inject(...)
    - Add the type plugin:
      // vitest.config.ts
      import mockwire from 'mockwire/vite';
      export default defineConfig({ plugins: [mockwire()] });"
  `);
});

test('an enum that the compiler emitted whole gives its first member', () => {
  enum Size {
    Small = 5,
    Large = 1,
  }
  enum Colour {
    Red = 'red',
    Blue = 'blue',
  }
  expect(new Mocker().createInstance(compiled(Size, Colour))).toEqual({
    a: Size.Small,
    b: Colour.Red,
  });
});
