import { Cache, ownBuild } from '../../types/cache/index.js';
import { digest } from '../../types/cache/files.js';
import type { Transformed } from '../../emit/maps.js';
import { Transpiler, type Format } from '../../emit/transpiler.js';
import type { WorkspaceOptions } from '../../types/workspace/configs.js';
import type { Disk } from '../../types/workspace/disk.js';

/** Compiles for Jest. Like ts-jest, it looks at other files unless the project has `isolatedModules`. */
export class Emitter {
  readonly transpiler: Transpiler;
  /** Jest keeps the compiled code, so this holds only its digests. */
  readonly #digests: Cache;
  readonly #compiled = new Map<string, { code: string; output: Transformed }>();

  constructor(options: WorkspaceOptions, disk: Disk) {
    this.transpiler = new Transpiler(options.root, options.tsconfig, disk);
    this.#digests = new Cache('emit', options, disk);
  }

  /** What the result of `compile` depends on, beside the code. Where it can, it compiles nothing. */
  keyOf(file: string, code: string, format: Format): unknown {
    const options = this.transpiler.optionsFor(file, format);
    if (options.isolatedModules) return [ownBuild(), options];
    // An edit to another file, such as an enum's, can change the compiled code.
    const key = JSON.stringify([file, options]);
    return this.#digests.remember(key, code, () => digest(this.compile(file, code, format).code));
  }

  compile(file: string, code: string, format: Format): Transformed {
    const key = `${format}:${file}`;
    const known = this.#compiled.get(key);
    if (known?.code === code) return known.output;

    const { transpiler } = this;
    const { isolatedModules } = transpiler.optionsFor(file, format);
    const output = transpiler[isolatedModules ? 'transpileAlone' : 'transpile'](file, code, format);
    this.#compiled.set(key, { code, output });
    return output;
  }

  close(): void {
    this.#digests.save();
    this.#digests.retire();
    this.transpiler.close();
  }
}
