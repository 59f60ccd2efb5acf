import { join } from 'node:path';
import { MockwireError } from '../../support/errors.js';
import type { API, RawCompilerOptions, SourceFile } from '../compiler.js';
import { slash } from '../paths.js';
import { Configs, type WorkspaceOptions } from '../types/workspace/configs.js';
import { isDeclaration, isFile, isInstalled, remember } from '../types/workspace/files.js';
import { CompilerProcess } from '../types/workspace/process.js';
import type { Disk } from '../types/workspace/disk.js';
import type { View } from '../types/workspace/index.js';
import { withMappedExports } from './exports.js';
import { hasInterop, withoutInterop } from './interop.js';
import { composeMaps, withoutMapComment, type Transformed } from './maps.js';
import { emitOptions, type Format } from './options.js';
import { openProject } from './project.js';

export type { Format };

interface Running {
  readonly process: CompilerProcess;
  readonly configs: Configs;
  readonly projects: Map<Format, View>;
}

interface Problem {
  readonly text: string;
  readonly startPosition?: { readonly line: number } | undefined;
}

/** Compiles TypeScript to JavaScript with the pinned compiler, for any runner. */
export class Transpiler {
  readonly #options: WorkspaceOptions;
  readonly #disk: Disk;
  #started: Running | undefined;

  constructor(root: string, tsconfig: string | undefined, disk: Disk) {
    this.#options = { root: slash(root), tsconfig };
    this.#disk = disk;
  }

  /**
   * Compiles as `tsc` does, knowing the types of other files. Decorator metadata, const enums and
   * re-exported types depend on those. `code` is the text of `file`, as written or as rewritten,
   * and the result's map leads back to it.
   */
  transpile(file: string, code: string, format: Format): Transformed {
    const path = slash(file);
    if (!isInProgram(path)) return this.transpileAlone(file, code, format);
    // The compiler drops a byte-order mark before it counts positions.
    const text = code.replace(/^\uFEFF/, '');
    const { program } = this.#project(format).programs.projectFor(path, text);
    refuseBrokenSyntax(file, program.getSyntacticDiagnostics(path)[0]);
    const outputs = [...program.getJavaScriptEmit([path]).outputFiles];
    const script = outputs.find(([name]) => !name.endsWith('.map'))?.[1];
    const map = outputs.find(([name]) => name.endsWith('.map'))?.[1];
    // The compiler emits nothing for a file that it takes for part of a library.
    if (!script) return this.transpileAlone(file, code, format);
    return this.#finish(file, format, script.text, map?.text);
  }

  /** Compiles with no look at other files, as tools do under `isolatedModules`. */
  transpileAlone(file: string, code: string, format: Format): Transformed {
    const output = this.#api.transpileModule(code, {
      fileName: file,
      compilerOptions: this.optionsFor(file, format),
      reportDiagnostics: true,
    });
    refuseBrokenSyntax(
      file,
      output.diagnostics?.find(({ fileName }) => fileName),
    );
    return this.#finish(file, format, output.outputText, output.sourceMapText);
  }

  /** The options that the file is compiled with. */
  optionsFor(file: string, format: Format): RawCompilerOptions {
    const { configs } = this.#running;
    const config = configs.of(slash(file));
    return emitOptions(config, format);
  }

  /** Gives `read` the syntax tree of compiled code. The tree is valid only during that call. */
  parse<T>(code: string, read: (file: SourceFile) => T): T {
    const parsed = this.#api.createSourceFile(join(this.#options.root, 'compiled.js'), code);
    try {
      return read(parsed.sourceFile);
    } finally {
      parsed.dispose();
    }
  }

  /** Ends the compiler's process and forgets every file. Later use starts afresh. */
  close(): void {
    this.#started?.process.close();
    this.#started = undefined;
  }

  get #running(): Running {
    if (this.#started?.process.hasEnded) this.close();
    if (this.#started) return this.#started;
    const process = new CompilerProcess(this.#options.root, this.#disk);
    const configs = new Configs(() => process.api, this.#options, this.#disk);
    return (this.#started = { process, configs, projects: new Map() });
  }

  get #api(): API {
    return this.#running.process.api;
  }

  #project(format: Format): View {
    const { process, projects } = this.#running;
    return remember(projects, format, () =>
      openProject(() => process.api, this.#options, format, this.#disk),
    );
  }

  #finish(file: string, format: Format, text: string, map: string | undefined): Transformed {
    const compiled = withMappedExports({ code: withoutMapComment(text), map });
    const { esModuleInterop } = this.optionsFor(file, format);
    if (esModuleInterop || !hasInterop(compiled.code)) return compiled;
    const plain = this.parse(compiled.code, (tree) => withoutInterop(tree, compiled.code));
    return { code: plain.code, map: composeMaps([compiled, plain]) };
  }
}

function isInProgram(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file) && !isDeclaration(file) && !isInstalled(file) && isFile(file);
}

/** The compiler mends broken syntax as it sees fit, and such code must not run. */
function refuseBrokenSyntax(file: string, problem: Problem | undefined): void {
  if (!problem) return;
  const line = (problem.startPosition?.line ?? 0) + 1;
  throw new MockwireError('SYNTAX_ERROR', `${file}:${line}: ${problem.text}`);
}
