import { join } from 'node:path';
import { MockwireError } from '../../support/errors.js';
import {
  API,
  JsxEmit,
  ModuleKind,
  ScriptTarget,
  type RawCompilerOptions,
  type SourceFile,
} from '../compiler.js';
import { withoutMapComment, type Transformed } from './maps.js';
import { Configs } from '../workspace-configs.js';
import { slash } from '../workspace-files.js';

/** The options that change what a file does. Others may be ones that this compiler has dropped. */
const KEPT = [
  'experimentalDecorators',
  'emitDecoratorMetadata',
  'useDefineForClassFields',
  'strict',
  'strictNullChecks',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
] as const;

export type Format = 'module' | 'commonjs';

/** Compiles TypeScript to JavaScript with the pinned compiler, for any runner. */
export class Transpiler {
  readonly #root: string;
  readonly #onConfig: (path: string) => void;
  readonly #configs: Configs;
  #started: API | undefined;

  constructor(root: string, tsconfig: string | undefined, onConfig: (path: string) => void) {
    this.#root = root;
    this.#configs = new Configs(() => this.#api, { root: slash(root), tsconfig });
    this.#onConfig = onConfig;
  }

  /** `code` is the text of `file`, as written or as rewritten. The result's map leads back to it. */
  transpile(file: string, code: string, format: Format): Transformed {
    const output = this.#api.transpileModule(code, {
      fileName: file,
      compilerOptions: this.optionsFor(file, format),
      reportDiagnostics: true,
    });
    // The compiler mends broken syntax as it sees fit, and such code must not run.
    const problem = output.diagnostics?.find(({ fileName }) => fileName);
    if (problem) {
      const line = (problem.startPosition?.line ?? 0) + 1;
      throw new MockwireError('SYNTAX_ERROR', `${file}:${line}: ${problem.text}`);
    }
    return { code: withoutMapComment(output.outputText), map: output.sourceMapText };
  }

  /** Gives `read` the syntax tree of compiled code. The tree is valid only during that call. */
  parse<T>(code: string, read: (file: SourceFile) => T): T {
    const parsed = this.#api.createSourceFile(join(this.#root, 'compiled.js'), code);
    try {
      return read(parsed.sourceFile);
    } finally {
      parsed.dispose();
    }
  }

  close(): void {
    this.#started?.close();
  }

  get #api(): API {
    return (this.#started ??= new API({ cwd: this.#root }));
  }

  /** The options that the file is compiled with. */
  optionsFor(file: string, format: Format): RawCompilerOptions {
    const config = this.#configs.of(slash(file));
    this.#configs.sourcesOf(config).forEach(this.#onConfig);
    const given = config.parsed.options;
    const { jsx = JsxEmit.Preserve, target = ScriptTarget.ES2022 } = given;
    return {
      ...Object.fromEntries(KEPT.map((name) => [name, given[name]])),
      module: format === 'module' ? ModuleKind.ESNext : ModuleKind.CommonJS,
      verbatimModuleSyntax: format === 'module' ? given.verbatimModuleSyntax : false,
      // Above ES2022, decorators and `using` would be left for Node, which may not have them.
      target: Math.min(Math.max(target, ScriptTarget.ES2015), ScriptTarget.ES2022),
      jsx: jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative ? JsxEmit.ReactJSX : jsx,
      sourceMap: true,
    };
  }
}
