import 'reflect-metadata';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { failure } from '../failure.js';
import { Database } from '../shop.js';

const route: MethodDecorator = () => {};

class Controller {
  readonly table = 'orders';
  @route list(limit: number, database: Database): string[] {
    return database.query(`${this.table} ${limit}`);
  }
  @route fail(): void {
    throw new RangeError('its own error');
  }
  plain(database: Database): Database {
    return database;
  }
}

test('resolves the parameters left out and returns the result', () => {
  const mocker = new Mocker();
  mocker
    .getOrCreateMock(Database)
    .setup((x) => x.query('orders 5'))
    .returns(['a']);
  expect(mocker.callMethod(new Controller(), 'list', 5)).toEqual(['a']);
  mocker.callMethod(new Controller(), 'list');
  mocker.verify(Database, (x) => x.query('orders 0'));
});

test('finds an inherited method', () => {
  const mocker = new Mocker();
  mocker.callMethod(new (class extends Controller {})(), 'list', 1);
  mocker.verify(Database, (x) => x.query('orders 1'));
});

test('lets the error of the method through', () => {
  expect(() => new Mocker().callMethod(new Controller(), 'fail')).toThrow(RangeError);
});

test('a method without metadata needs all its arguments', () => {
  const database = new Database();
  expect(new Mocker().callMethod(new Controller(), 'plain', database)).toBe(database);
  expect(failure(() => new Mocker().callMethod(new Controller(), 'plain'))).toMatchInlineSnapshot(`
    "[UNKNOWN_TYPE] Cannot tell what parameter 0 of Controller.plain needs: it has no type metadata. That takes a decorator on the class or method, emitDecoratorMetadata in a tsconfig that includes the file, and an import of 'reflect-metadata' before the class.

    Do one of these:
    - Pass the argument to callMethod()
    - Add the type plugin:
      // vitest.config.ts
      import mockwire from 'mockwire/vite';
      export default defineConfig({ plugins: [mockwire()] });"
  `);
});

test('a name that is not a method is refused', () => {
  expect(
    failure(() => new Mocker().callMethod(new Controller(), 'table' as 'fail')),
  ).toMatchInlineSnapshot(
    `"[INVALID_ARGUMENT] callMethod() takes an object and the name of one of its methods, and table is not one."`,
  );
});
