// Keeps results on disk between runs and workers. Each names the list of inputs that it was made
// from, and is used only while all of them are as they were. Any fault here only costs a new result.
import { rmSync } from 'node:fs';
import { isInstalled, remember } from '../workspace/files.js';
import { covers, type Reading } from '../workspace/reading.js';
import { attempt, digest, readKept, writeKept } from './files.js';
import { inputsOf } from './inputs.js';
import { Results, type Entry } from './results.js';
import { stampOf, type Input, type Stamp } from './stamps.js';

export class Store {
  readonly #folder: string;
  readonly #results: Results;
  readonly #stamps = new Map<Input, Stamp>();
  /** By name: the lists that were looked at, or `undefined` for those that no longer hold. */
  readonly #lists = new Map<string, readonly Input[] | undefined>();
  readonly #untaken: (readonly Input[])[] = [];
  /** The newest list, while it holds all others in use. Most saves of a long run need no further one. */
  #last: { reading: Reading; name: string } | undefined;

  constructor(folder: string) {
    this.#folder = folder;
    this.#results = new Results(folder);
  }

  read(key: string, source: string): unknown {
    for (const { inputs, result } of this.#results.find(key, source))
      if (remember(this.#lists, inputs, () => this.#check(inputs))) return result;
    return undefined;
  }

  /** The project's own files among the inputs of what has been read since the last call. */
  takeFiles(): string[] {
    return this.#untaken
      .splice(0)
      .flat()
      .filter((input) => input.startsWith('file ') && !isInstalled(input))
      .map((input) => input.slice('file '.length));
  }

  /** Writes nothing if an input has changed since the compiler began to read. */
  write(results: ReadonlyMap<string, Entry>, reading: Reading): void {
    const name =
      this.#last && covers(this.#last.reading, reading)
        ? this.#last.name
        : this.#writeList(reading);
    if (name !== undefined) this.#results.write(results, name);
  }

  #writeList(reading: Reading): string | undefined {
    const inputs = inputsOf(reading);
    // A result may have been read from here and then added to.
    for (const list of this.#lists.values()) for (const input of list ?? []) inputs.add(input);
    const list = [...inputs].sort();
    const hasChanged = (input: Input): boolean =>
      !this.#stamps.has(input) && this.#isNew(input, reading);
    if (list.some(hasChanged)) return undefined;
    const name = this.#stateOf(list);
    if (!this.#lists.get(name)) writeKept(this.#folder, name, list);
    this.#lists.set(name, list);
    this.#last = { reading, name };
    return name;
  }

  #isNew(input: Input, { since, files }: Reading): boolean {
    const stamp = stampOf(input);
    const isGone =
      stamp.state === '' && input.startsWith('file ') && files.has(input.slice('file '.length));
    if (isGone || stamp.hasChangedSince(since)) return true;
    this.#stamps.set(input, stamp);
    return false;
  }

  #stateOf(list: readonly Input[]): string {
    const lines = list.map(
      (input) => input + remember(this.#stamps, input, () => stampOf(input)).state,
    );
    return digest(lines.join('\0'));
  }

  #check(name: string): readonly Input[] | undefined {
    const list = readKept<Input[]>(this.#folder, name);
    if (!list) return undefined;
    if (this.#stateOf(list) === name) {
      this.#untaken.push(list);
      this.#last = undefined;
      return list;
    }
    // Nearly every list holds the whole project, so the others are out of date too.
    attempt(() => rmSync(this.#folder, { recursive: true, force: true }));
    return undefined;
  }
}
