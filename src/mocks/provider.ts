import type { AnyFunction } from '../reflection/token.js';

/** What a provider is told about the member that it backs. */
export interface ProvidedMember {
  /** For the library's own messages, such as `Orders.save`. */
  readonly label: string;
  /** The member's name; `undefined` when the mock itself is the function. */
  readonly name: string | symbol | undefined;
  /** The same object for every member of one mock: a key for per-mock state. */
  readonly owner: object;
  /** Answers from the neutral setups. Call it whenever the library has no stub for a call. */
  readonly fallback: (...args: unknown[]) => unknown;
}

/** One member's function in a mocking library. */
export interface NativeFunction {
  /** The library's own function, which its stubs and assertions work on. */
  readonly handle: AnyFunction;
  /** Runs a call through the library. Without it, `handle` is called. */
  call?(self: unknown, args: unknown[]): unknown;
  /** Drops the library's stubs and calls, and keeps the fallback in place. */
  reset(): void;
  /** Drops the library's calls, and keeps its stubs. */
  resetCalls?(): void;
  /** Whether a stub has answered a call that reached neither `call` nor the fallback. */
  wasBypassed?(): boolean;
}

/** Connects mocks to a mocking library, one member at a time. */
export interface MockProvider {
  readonly name: string;
  /** Called once per member, on first use. Without it, mocks have no native side. */
  createFunction?(member: ProvidedMember): NativeFunction;
  /**
   * The properties of `handle` that the library's assertions read. On a member of unknown kind
   * these come from `handle`, and any other name is a nested mock.
   */
  readonly exposes?: readonly string[];
  /** For libraries that stub properties: sees each read, and answers if it has a stub. */
  readProperty?(owner: object, name: string | symbol): { value: unknown } | undefined;
  /** Drops whatever the library holds for a whole mock, when that mock is reset. */
  resetMock?(owner: object): void;
}

/** A provider's way into one of its mocks. */
export interface NativeAccess {
  /** Equal to `ProvidedMember.owner`. */
  readonly owner: object;
  /** The `handle` of a member, or of the mock itself without a name. */
  handleOf(name?: string | symbol): AnyFunction;
  /** The same access to what a member holds, or `undefined` if that member is known to be a method. */
  nested(name: string | symbol): NativeAccess | undefined;
}
