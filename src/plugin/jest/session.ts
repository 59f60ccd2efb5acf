// Jest tells a transformer neither of edits nor of the end of a run, so a session looks for edits
// itself, and ends with the process.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { MockwireError } from '../../support/errors.js';
import type { Transformed } from '../emit/maps.js';
import { Transpiler } from '../emit/transpiler.js';
import { createTransformer, type Transformer } from '../transform.js';
import type { ProjectConfig } from './types.js';

const sessions = new Map<string, Session>();
process.once('exit', () => sessions.forEach((session) => session.close()));

/** The compilers of one project, for as long as none of the files that they read changes. */
export class Session {
  readonly transpiler: Transpiler;
  readonly configs: Set<ProjectConfig> = new Set();
  readonly #stamps = new Map<string, string>();
  readonly #results = new Map<string, { source: string; rewritten: Transformed | undefined }>();
  readonly #transformer: Transformer;
  #startedAt = Date.now();

  constructor(root: string, tsconfig: string | undefined) {
    this.#transformer = createTransformer({ root, tsconfig });
    this.transpiler = new Transpiler(root, tsconfig, (path) => this.#track(path));
  }

  rewrite(file: string, source: string): Transformed | undefined {
    const known = this.#results.get(file);
    if (known?.source === source) return known.rewritten;

    let dependencies = this.#transformer.dependenciesOf(file, source);
    // The compiler may have read a file, and the user edited it, before anything depended on it.
    const isNewer = (path: string) =>
      !this.#stamps.has(path) && (changeTime(path) ?? 0) > this.#startedAt;
    if (dependencies.some(isNewer)) {
      this.#transformer.close();
      this.#startedAt = Date.now();
      dependencies = this.#transformer.dependenciesOf(file, source);
    }
    for (const path of [file, ...dependencies]) this.#track(path);
    const result = this.#transformer.transform(file, source);
    this.#results.set(file, { source, rewritten: result });
    return result;
  }

  isStale(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }

  close(): void {
    this.#transformer.close();
    this.transpiler.close();
  }

  #track(file: string): void {
    if (this.#stamps.has(file)) return;
    this.#stamps.set(file, stampOf(file));
    // A new file can mend an import that led nowhere.
    const folder = `${dirname(file)}/`;
    if (!this.#stamps.has(folder)) this.#stamps.set(folder, stampOf(folder));
  }
}

export function sessionFor(config: ProjectConfig, tsconfig: string | undefined): Session {
  const { rootDir } = config;
  const path = tsconfig?.replace('<rootDir>', rootDir);
  const key = JSON.stringify([rootDir, path]);
  let session = sessions.get(key);
  if (!session) {
    sessions.set(key, (session = new Session(rootDir, path)));
  }
  session.configs.add(config);
  return session;
}

/** Ends the sessions whose files have changed. */
export async function refreshSessions(): Promise<void> {
  const stale = [...sessions].filter(([, session]) => session.isStale());
  for (const [key, session] of stale) {
    sessions.delete(key);
    session.close();
  }
  for (const config of stale.flatMap(([, session]) => [...session.configs])) {
    await clearJestMemory(config);
  }
}

interface JestTransformModule {
  createScriptTransformer?(
    config: ProjectConfig,
  ): Promise<{ _cache?: { transformedFiles?: Map<string, unknown> } }>;
}

/**
 * Within a process, as under `--watch --runInBand`, Jest reuses a file's output until that file's
 * own time changes, and does not ask for a cache key. It has no public way to drop that output.
 */
async function clearJestMemory(config: ProjectConfig): Promise<void> {
  const loaded = Object.entries(createRequire(import.meta.url).cache).filter(([path]) =>
    /@jest[\\/+-]transform.*[\\/]build[\\/]index\.js$/.test(path),
  );
  for (const [, module] of loaded) {
    const jest = module?.exports as JestTransformModule | undefined;
    if (!jest?.createScriptTransformer) continue;
    const memory = (await jest.createScriptTransformer(config))._cache?.transformedFiles;
    if (!memory) {
      throw new MockwireError(
        'UNSUPPORTED_PEER',
        'A type has changed, and this version of Jest would go on using the old one.\n' +
          'Restart Jest, or watch without --runInBand.',
      );
    }
    memory.clear();
  }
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
