import { MockwireError } from '../../index.js';

type Name = string | number | Function;

type Declaration<Args extends readonly unknown[]> = (
  name: Name,
  body: (...args: Args) => unknown,
  timeout?: number,
) => void;

/** A row is spread over the test's parameters, and the fixtures follow it. */
interface Each<F> {
  <Row extends readonly [unknown, ...unknown[]]>(rows: readonly Row[]): Declaration<[...Row, F]>;
  <Row>(rows: readonly Row[]): Declaration<Row extends readonly unknown[] ? [...Row, F] : [Row, F]>;
  <Row extends object = Record<string, unknown>>(
    table: TemplateStringsArray,
    ...cells: unknown[]
  ): Declaration<[Row, F]>;
}

interface Variant<F> extends Declaration<[F]> {
  readonly each: Each<F>;
}

interface Selected<F> extends Variant<F> {
  /** Needs Jest 28.1 or later. */
  readonly failing: Variant<F>;
}

interface Selectable<F> extends Selected<F> {
  readonly only: Selected<F>;
  readonly skip: Selected<F>;
}

/** Jest's `test`, whose function takes the fixtures `F`. */
export interface JestTest<F> extends Selectable<F> {
  readonly concurrent: Selectable<F>;
  readonly todo: (name: Name) => void;
}

/** Declares one test, or one table of them, by giving `register` the function that the runner calls. */
export type Declare = (body: Function, register: (test: Function) => void) => void;

const MODIFIERS = ['only', 'skip', 'concurrent', 'failing', 'todo', 'serial'];
/** These take a table or a condition, and give a `test`. All but `each` are Bun's, as is `serial`. */
const FACTORIES = ['each', 'if', 'skipIf', 'todoIf', 'failingIf', 'concurrentIf', 'serialIf'];

/** Mirrors the runner's `test`, so that names, tables and options stay the runner's business. */
export function createTestApi(native: Function, declare: Declare): Function {
  const api = (...args: unknown[]): void => {
    const body = args.slice(1).find((arg) => typeof arg === 'function');
    if (!body) native(...args);
    else declare(body, (test) => native(...args.with(args.lastIndexOf(body), test)));
  };
  const member = (name: string): Function => {
    const found: unknown = Reflect.get(native, name);
    if (typeof found !== 'function') return () => lacks(name);
    return MODIFIERS.includes(name)
      ? createTestApi(found, declare)
      : (...args: unknown[]) => createTestApi(Reflect.apply(found, native, args), declare);
  };
  // Modifiers are read lazily, because Bun lets them chain without end, and reading its `only` throws on CI.
  for (const name of [...MODIFIERS, ...FACTORIES]) {
    Object.defineProperty(api, name, { get: () => member(name) });
  }
  return api;
}

function lacks(name: string): never {
  throw new MockwireError(
    'UNSUPPORTED_PEER',
    `The runner's own test has no .${name} in this place, so mockerTest has none. ` +
      'A later version of the runner may have it.',
  );
}
