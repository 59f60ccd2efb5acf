// Lays results out on disk. Nearly every module has one or two that are a mere word or digest, and a
// run needs hundreds of them, so those of one save share a file. Any other has a file of its own.
import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { remember } from '../workspace/files.js';
import { attempt, digest, readKept, writeKept } from './files.js';
import { statOf } from './stamps.js';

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
  readonly #shared = new Map<string, Stored[]>();
  /** The shared files that have been read. None is ever written again. */
  readonly #known = new Set<string>();
  /** The folder's time of change when it was last listed. */
  #listedAt: number | undefined;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** What was stored for this text, whether or not its inputs still hold. */
  *find(key: string, source: string): Generator<Stored> {
    const id = idOf(key, source);
    this.#readShared();
    yield* this.#shared.get(id) ?? [];
    for (const [each, stored] of this.#read(digest(key))) if (each === id) yield stored;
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

  /** Other workers of the run keep adding files. */
  #readShared(): void {
    const changedAt = statOf(this.#folder)?.mtimeMs;
    if (changedAt === this.#listedAt) return;
    this.#listedAt = changedAt;
    for (const name of attempt(() => readdirSync(this.#folder)) ?? []) {
      if (!name.startsWith(SHARED) || this.#known.has(name)) continue;
      this.#known.add(name);
      for (const [id, stored] of this.#read(name))
        remember(this.#shared, id, () => []).push(stored);
    }
  }

  #read(name: string): [id: string, stored: Stored][] {
    const batch = readKept<Batch>(this.#folder, name);
    return batch?.results.map(([id, result]) => [id, { inputs: batch.inputs, result }]) ?? [];
  }
}
