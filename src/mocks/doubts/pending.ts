// Tells whether anything has taken up the promise or the query that a call gave.
import { shared } from '../../support/shared.js';
import { sideField } from '../../support/side-field.js';
import { defineField } from '../../support/values.js';
import type { Call } from '../calls/call.js';
import { objectsIn } from '../calls/objects.js';

/** The promise of one call, or a query with all its links. */
export class Pending {
  /** A check has counted it as a query, which has a doubt of its own. */
  isCounted = false;

  constructor(
    readonly call: Call,
    private readonly open: Set<Pending>,
    readonly isQuery: boolean,
  ) {
    open.add(this);
  }

  get isTaken(): boolean {
    return !this.open.has(this);
  }

  take(): void {
    this.open.delete(this);
  }
}

/** One promise of the test's own may answer several calls. */
const byValue = shared('pending', sideField<Pending[]>);

const byCall = sideField<Pending>();

export function pendingOf(call: Call): Pending | undefined {
  return byCall.get(call);
}

/** Notes that the call gave `value`, and that whoever takes that up takes up `pending`. */
export function attach(call: Call, value: object, pending: Pending): void {
  byCall.set(call, pending);
  const known = byValue.get(value);
  if (known) known.push(pending);
  else byValue.set(value, [pending]);
}

function takeUp(value: unknown): void {
  for (const pending of byValue.get(value)?.splice(0) ?? []) pending.take();
}

/** `await`, `then`, `catch`, `Promise.all` and an async `return` all read a promise's constructor. */
const WATCHED_CONSTRUCTOR: PropertyDescriptor = {
  configurable: true,
  get(this: object): unknown {
    takeUp(this);
    return Reflect.get(Object.getPrototypeOf(this) as object, 'constructor');
  },
  set(this: object, value: unknown): void {
    defineField(this, 'constructor', value);
  },
};

/** Watches a native promise that a call gave, without changing how it settles. */
export function watchPromise(promise: object, call: Call, open: Set<Pending>): void {
  if (!byValue.get(promise)) {
    if (Object.hasOwn(promise, 'constructor')) return;
    if (!Reflect.defineProperty(promise, 'constructor', WATCHED_CONSTRUCTOR)) return;
  }
  attach(call, promise, new Pending(call, open, false));
}

/** What is handed to a mock, as to `$transaction([...])`, would be awaited by the real one. */
export function takeUpArguments(args: readonly unknown[]): void {
  for (const part of objectsIn(args)) takeUp(part);
}
