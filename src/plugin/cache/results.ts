// Lays results out on disk. Nearly every module has one or two that are a mere word or digest, and a
// run needs hundreds of them, so those of one save share a file. Any other has a file of its own.
import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { remember } from '../workspace/files.js';
import { attempt, digest, readKept, writeKept } from './files.js';

export interface Entry {
  /** The text that the result was made from. */
  readonly source: string;
  readonly result: unknown;
}

export interface Stored {
  /** The name of the file that lists the inputs, which is also the digest of their state. */
  readonly inputs: string;
  readonly result: unknown;
}

/** The content of a file. */
interface Batch {
  readonly inputs: string;
  readonly results: (readonly [id: string, result: unknown])[];
}

const SHARED = 'shared-';

const idOf = (key: string, source: string): string => digest(`${key}\0${source}`);

export class Results {
  readonly #folder: string;
  #shared: Map<string, Stored[]> | undefined;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** What was stored for this text, whether or not its inputs still hold. */
  *find(key: string, source: string): Generator<Stored> {
    const id = idOf(key, source);
    yield* (this.#shared ??= this.#read(this.#sharedNames())).get(id) ?? [];
    yield* this.#read([digest(key)]).get(id) ?? [];
  }

  write(entries: ReadonlyMap<string, Entry>, inputs: string): void {
    const shared: Batch = { inputs, results: [] };
    for (const [key, { source, result }] of entries) {
      const item = [idOf(key, source), result] as const;
      if (result === null || typeof result === 'string') shared.results.push(item);
      else writeKept(this.#folder, digest(key), { inputs, results: [item] } satisfies Batch);
    }
    if (shared.results.length > 0) writeKept(this.#folder, SHARED + randomUUID(), shared);
  }

  #sharedNames(): string[] {
    return (
      attempt(() => readdirSync(this.#folder))?.filter((name) => name.startsWith(SHARED)) ?? []
    );
  }

  #read(names: readonly string[]): Map<string, Stored[]> {
    const found = new Map<string, Stored[]>();
    for (const name of names) {
      const batch = readKept<Batch>(this.#folder, name);
      if (!batch) continue;
      for (const [id, result] of batch.results)
        remember(found, id, () => []).push({ inputs: batch.inputs, result });
    }
    return found;
  }
}
