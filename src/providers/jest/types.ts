import type * as JestMock from 'jest-mock';
import type { MergedOverloads, MethodNames, NestedNames } from '../native-view.js';

type Callable = (...args: never[]) => unknown;

/** Jest 27 declares `MockInstance` with other type parameters, which makes ours resolve to `any`. */
type MockInstance<F extends Callable> = string extends keyof JestMock.MockInstance<Callable>
  ? Jest27Instance<Parameters<F>, ReturnType<F>>
  : JestMock.MockInstance<F>;

/** Jest 27 has no `Mocked` either. */
type Mocked<T> = string extends keyof JestMock.Mocked<object> ? T : JestMock.Mocked<T>;

interface Jest27Instance<Args extends unknown[], Result> {
  mock: {
    calls: Args[];
    lastCall?: Args;
    instances: Result[];
    invocationCallOrder: number[];
    results: (
      | { type: 'return'; value: Result }
      | { type: 'throw'; value: unknown }
      | { type: 'incomplete'; value: undefined }
    )[];
  };
  getMockName(): string;
  getMockImplementation(): ((...args: Args) => Result) | undefined;
  mockName(name: string): this;
  mockClear(): this;
  mockReset(): this;
  mockRestore(): void;
  mockImplementation(fn?: (...args: Args) => Result): this;
  mockImplementationOnce(fn: (...args: Args) => Result): this;
  mockReturnThis(): this;
  mockReturnValue(value: Result): this;
  mockReturnValueOnce(value: Result): this;
  mockResolvedValue(value: Awaited<Result> | Result): this;
  mockResolvedValueOnce(value: Awaited<Result> | Result): this;
  mockRejectedValue(reason: unknown): this;
  mockRejectedValueOnce(reason: unknown): this;
}

type JestFunction<F> = F & MockInstance<MergedOverloads<F>> & LastOverload<F>;

/** Both kinds of `jest.Mocked` describe a function by its last overload and its `this`. */
// oxlint-disable-next-line typescript/no-redundant-type-constituents -- it depends on the Jest installed
type LastOverload<F> = F extends Callable ? MockInstance<F> & OldLastCall<F> : unknown;

/** The `@types/jest` of Jest 27 and 28 declare that a `lastCall` is always there. */
type OldLastCall<F extends Callable> = 'withImplementation' extends keyof MockInstance<Callable>
  ? unknown
  : { mock: { lastCall: Parameters<F> } };

type Methods<T> = (T extends Callable ? JestFunction<T> : unknown) & {
  readonly [K in MethodNames<T>]: JestFunction<NonNullable<T[K]>>;
} & { readonly [K in NestedNames<T>]: Methods<NonNullable<T[K]>> };

/**
 * The methods of `T`, and `T` itself if it is a function, as `jest.fn` functions. It fits where a
 * `jest.Mocked<T>` is wanted.
 */
export type JestView<T> = Methods<T> & Mocked<T>;
