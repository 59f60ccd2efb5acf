import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { statOf } from '../../types/cache/stamps.js';
import { attempt } from '../../types/cache/files.js';

/** Notes the state of the files that results depend on, to tell later whether any was edited. */
export class Tracker {
  readonly #stamps = new Map<string, string>();
  readonly #restart: () => void;
  #startedAt = Date.now();

  /** `restart` makes the compilers forget all that they have read. */
  constructor(restart: () => void) {
    this.#restart = restart;
  }

  /** Tells whether the compilers had to restart. */
  follow(file: string, findDependencies: () => readonly string[] = () => []): boolean {
    // A compiler may have read a file, and the user edited it, before anything depended on it.
    const times = [file, ...findDependencies()].map((path) => this.track(path));
    if (!times.some((time) => time > this.#startedAt)) return false;
    this.#restart();
    this.#startedAt = Date.now();
    for (const path of findDependencies()) this.track(path);
    return true;
  }

  /** Gives the time of the file's last change, or 0 if the file is tracked already or is missing. */
  track(file: string): number {
    if (this.#stamps.has(file)) return 0;
    const time = changeTime(file);
    this.#stamps.set(file, String(time));
    // A new file can mend an import that led nowhere.
    const folder = `${dirname(file)}/`;
    if (!this.#stamps.has(folder)) this.#stamps.set(folder, stampOf(folder));
    return time ?? 0;
  }

  hasSeenEdit(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }
}

function changeTime(path: string): number | undefined {
  return statOf(path)?.ctimeMs;
}

/** A path that ends in a slash stands for the names of the TypeScript files in that folder. */
function stampOf(path: string): string {
  if (!path.endsWith('/')) return String(changeTime(path));
  // A folder above the project may be closed to this user.
  const names = attempt(() => readdirSync(path)) ?? [];
  return names.filter((name) => /\.[cm]?tsx?$/.test(name)).join('/');
}
