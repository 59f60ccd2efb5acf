import { types } from '../../support/builtins.js';
import { tokenName, type Token } from '../../reflection/token.js';
import { MockwireError } from '../../support/errors.js';
import { ignoreRejection } from '../../support/values.js';
import type { Container, Frame } from '../container.js';
import { asyncRequired, constructionFailed, cycle } from '../messages.js';
import type { Cell } from '../slots/table.js';
import { circleClosedBy } from './circles.js';

/** A value that is not ready. A wrapper, since a promise can itself be a dependency. */
export class Later {
  constructor(
    readonly promise: Promise<{ value: unknown }>,
    readonly what: string,
  ) {}
}

/**
 * Thrown through the synchronous resolution, which `whenReady` then runs again. What was made
 * stays in its cell, so one resolution order serves both the sync and the async members.
 */
class NotReady extends Error {
  constructor(readonly promise: Promise<void>) {
    super();
  }
}

export async function whenReady(
  container: Container,
  resolve: () => unknown,
): Promise<{ value: unknown }> {
  const frame = newFrame(container, container.frame?.request);
  const attempt = (): unknown => inFrame(container, frame, resolve);
  for (;;) {
    try {
      const result = withWaiting(container, true, attempt);
      return result instanceof Later ? result.promise : { value: result };
    } catch (thrown) {
      if (!(thrown instanceof NotReady)) throw thrown;
      await thrown.promise;
    }
  }
}

export function newFrame({ frame }: Container, request: Frame['request']): Frame {
  return { request, held: new Map(), graph: frame?.graph ?? new Map() };
}

export function inFrame<T>(container: Container, frame: Frame, run: () => T): T {
  const outer = container.frame;
  container.frame = frame;
  try {
    return run();
  } finally {
    container.frame = outer;
  }
}

export function withWaiting<T>(container: Container, canWait: boolean, run: () => T): T {
  const outer = container.canWait;
  container.canWait = canWait;
  try {
    return run();
  } finally {
    container.canWait = outer;
  }
}

export function valueOf(container: Container, cell: Cell, token: Token): unknown {
  if (cell.status === 'building') throw cycle(container.path, token);
  if (cell.status === 'idle') fill(cell);
  if (cell.status === 'done') return cell.value;
  if (!container.canWait) throw asyncRequired(container, cell.waitsFor);
  const circle = circleClosedBy(cell);
  throw circle ? cycle(circle, token) : new NotReady(cell.promise as Promise<void>);
}

function fill(cell: Cell): void {
  const finish = (value: unknown): void => {
    cell.value = value;
    cell.status = 'done';
  };
  cell.status = 'building';
  let made: unknown;
  try {
    made = cell.make();
  } finally {
    cell.status = 'idle';
  }
  if (!(made instanceof Later)) return finish(made);

  cell.status = 'pending';
  cell.waitsFor = made.what;
  cell.promise = made.promise.then(
    ({ value }) => finish(value),
    (error: unknown) => {
      cell.status = 'idle';
      throw error;
    },
  );
  ignoreRejection(cell.promise);
}

/** Runs the test's factory, and keeps its result for disposal. */
export function runFactory(
  container: Container,
  token: Token,
  factory: () => unknown,
  disposes = true,
): unknown {
  const what = `The factory of ${tokenName(token)}`;
  const keep = (value: unknown): { value: unknown } => {
    // A factory may hand on what the test registered, or what is already due for disposal.
    const isNew =
      disposes &&
      !container.given?.has(value) &&
      !container.built.some((built) => built.value === value);
    if (isNew) container.built.push({ value, hooks: [] });
    return { value };
  };
  container.path.push(token);
  const path = [...container.path];
  const fail = (cause: unknown): never => {
    throw cause instanceof MockwireError ? cause : constructionFailed(container, what, path, cause);
  };
  container.context.lastUnconfigured = undefined;
  try {
    // A factory runs once, so nothing inside it may ask for a second run.
    const result = withWaiting(container, false, factory);
    return types.isPromise(result) ? new Later(result.then(keep, fail), what) : keep(result).value;
  } catch (cause) {
    return fail(cause);
  } finally {
    container.path.pop();
  }
}
