// Jest tells a transformer neither of edits nor of the end of a run, so a session looks for edits
// itself, and ends with the process.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Transformed } from '../emit/maps.js';
import { Transpiler, type Format } from '../emit/transpiler.js';
import { createTransformer, type Transformer } from '../transform.js';
import { remember } from '../workspace/files.js';
import { JestMemory } from './memory.js';
import type { TransformOptions } from './types.js';

const sessions = new Map<string, Session>();
const memories = new Map<string, JestMemory>();
process.once('exit', () => sessions.forEach((session) => session.close()));

/** The compilers of one project, for as long as none of the files that they read changes. */
export class Session {
  readonly transpiler: Transpiler;
  readonly memories: Set<JestMemory> = new Set();
  readonly #stamps = new Map<string, string>();
  readonly #results = new Map<string, { source: string; rewritten: Transformed | undefined }>();
  readonly #compiled = new Map<string, { code: string; output: Transformed }>();
  readonly #transformer: Transformer;
  #startedAt = Date.now();

  constructor(root: string, tsconfig: string | undefined) {
    this.#transformer = createTransformer({ root, tsconfig });
    this.transpiler = new Transpiler(root, tsconfig, (path) => this.#track(path));
  }

  rewrite(file: string, source: string, format: Format = 'commonjs'): Transformed | undefined {
    const key = `${format}:${file}`;
    const known = this.#results.get(key);
    if (known?.source === source) return known.rewritten;

    this.#follow(file, () => this.#transformer.dependenciesOf(file, source));
    const result = this.#transformer.transform(file, source, format);
    this.#results.set(key, { source, rewritten: result });
    return result;
  }

  /** Like ts-jest, it looks at other files unless the project has `isolatedModules`. */
  transpile(file: string, code: string, format: Format): Transformed {
    const key = `${format}:${file}`;
    const known = this.#compiled.get(key);
    if (known?.code === code) return known.output;

    const { transpiler } = this;
    const { isolatedModules } = transpiler.optionsFor(file, format);
    if (!isolatedModules) this.#follow(file, () => transpiler.dependenciesOf(file, format));
    const output = transpiler[isolatedModules ? 'transpileAlone' : 'transpile'](file, code, format);
    this.#compiled.set(key, { code, output });
    return output;
  }

  isStale(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  close(): void {
    this.#transformer.close();
    this.transpiler.close();
  }

  #follow(file: string, findDependencies: () => readonly string[]): void {
    // A compiler may have read a file, and the user edited it, before anything depended on it.
    const times = [file, ...findDependencies()].map((path) => this.#track(path));
    if (!times.some((time) => time > this.#startedAt)) return;
    this.close();
    this.#startedAt = Date.now();
    for (const path of findDependencies()) this.#track(path);
  }

  /** Gives the time of the file's last change, or 0 if the file is tracked already or is missing. */
  #track(file: string): number {
    if (this.#stamps.has(file)) return 0;
    const time = changeTime(file);
    this.#stamps.set(file, String(time));
    // A new file can mend an import that led nowhere.
    const folder = `${dirname(file)}/`;
    if (!this.#stamps.has(folder)) this.#stamps.set(folder, stampOf(folder));
    return time ?? 0;
  }
}

export function sessionFor(jest: TransformOptions, tsconfig: string | undefined): Session {
  const { rootDir } = jest.config;
  const path = tsconfig?.replace('<rootDir>', rootDir);
  const key = JSON.stringify([rootDir, path]);
  let session = sessions.get(key);
  if (!session) {
    sessions.set(key, (session = new Session(rootDir, path)));
  }
  session.memories.add(remember(memories, jest.configString, () => new JestMemory(jest.config)));
  return session;
}

/** Ends the sessions whose files have changed. */
export function refreshSessions(): void {
  const stale = [...sessions].filter(([, session]) => session.isStale());
  for (const [key, session] of stale) {
    sessions.delete(key);
    session.close();
  }
  for (const [, session] of stale) session.memories.forEach((memory) => memory.clear());
}

function changeTime(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.ctimeMs;
}

/** A path that ends in a slash stands for the names of the TypeScript files in that folder. */
function stampOf(path: string): string {
  if (!path.endsWith('/')) return String(changeTime(path));
  const names = existsSync(path) ? readdirSync(path) : [];
  return names.filter((name) => /\.[cm]?tsx?$/.test(name)).join('/');
}
