import { all } from '../../compiler.js';
import type { APIRequestGenerator, FileContext } from '../../compiler.js';
import { forgetViews } from './view.js';

/** Work that asks the checker. Steps that run side by side share their trips to its process. */
export type Asking<Result> = APIRequestGenerator<Result>;

/** Runs such work to its end. */
export function ask<Result>({ api, checker }: FileContext, question: Asking<Result>): Result {
  try {
    return api.batch<Asking<Result>[]>(question)[0] as Result;
  } catch (error) {
    // A question that was under way stays marked as pending, and the next one would wait for ever.
    forgetViews(checker);
    throw error;
  }
}

export function* each<Item, Result>(
  items: readonly Item[],
  ask: (item: Item) => Asking<Result>,
): Asking<Result[]> {
  if (items.length === 0) return [];
  return (yield* all(...items.map((item) => ask(item)))) as Result[];
}

const PENDING = Symbol('pending');

/** Asks once per key. `ask` must not, at any distance, need its own answer. */
export function once<Key extends object, Result>(
  ask: (key: Key) => Asking<Result>,
): (key: Key) => Asking<Result> {
  const answers = new WeakMap<Key, Result | typeof PENDING>();
  return function* (key) {
    // Another step is already asking. Yielding no requests waits one round for its answer.
    while (answers.get(key) === PENDING) yield [];
    if (!answers.has(key)) {
      answers.set(key, PENDING);
      answers.set(key, yield* ask(key));
    }
    return answers.get(key) as Result;
  };
}
