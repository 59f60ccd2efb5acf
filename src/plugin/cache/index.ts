import { readdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { WorkspaceOptions } from '../workspace/configs.js';
import { slash } from '../workspace/files.js';
import type { Workspace } from '../workspace/index.js';
import { attempt, Store } from './store.js';

const SAVE_AFTER_MS = 500;

const unsaved = new Set<{ save(): void }>();
process.once('exit', () => unsaved.forEach((cache) => cache.save()));

/** The results of earlier runs. It serves until a file is edited, and from then on stays out of the way. */
export class Cache<Result> {
  readonly #workspace: Workspace;
  readonly #fresh = new Map<string, { source: string; result: Result }>();
  #store: Store<Result> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(workspace: Workspace, { root, tsconfig, aliases }: WorkspaceOptions) {
    this.#workspace = workspace;
    this.#store = new Store(slash(resolve(root)), [tsconfig, aliases, ownBuild()]);
  }

  get(key: string, source: string): Result | undefined {
    return attempt(() => this.#store?.read(key, source));
  }

  /** Results are written together, when the compiler is idle or the process ends. */
  set(key: string, source: string, result: Result): void {
    if (!this.#store) return;
    this.#fresh.set(key, { source, result });
    unsaved.add(this);
    (this.#timer ??= setTimeout(() => this.save(), SAVE_AFTER_MS).unref()).refresh();
  }

  save(): void {
    const reading = this.#fresh.size > 0 ? attempt(() => this.#workspace.reading()) : undefined;
    if (reading) attempt(() => this.#store?.write(this.#fresh, reading));
    this.#fresh.clear();
    unsaved.delete(this);
  }

  /** Drops what is unsaved, as it may come from before the edit or from after it. */
  retire(): void {
    this.#store = undefined;
    this.#fresh.clear();
  }
}

let build: string[] | undefined;

/** Tells this copy of the plugin from any other, also when it runs from source under one version number. */
function ownBuild(): string[] {
  const file = fileURLToPath(import.meta.url);
  if (!file.endsWith('.ts')) return [file, String(statSync(file).ctimeMs)];
  const source = resolve(dirname(file), '../..');
  return (build ??= readdirSync(source, { recursive: true, encoding: 'utf8' }).map(
    (name) => `${name} ${statSync(resolve(source, name)).ctimeMs}`,
  ));
}
