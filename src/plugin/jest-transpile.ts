import { join } from 'node:path';
import { MockwireError } from '../support/errors.js';
import { API, JsxEmit, ModuleKind, ScriptTarget, type RawCompilerOptions } from './compiler.js';
import { hoistMocks } from './jest-hoist.js';
import { withoutMapComment } from './jest-maps.js';
import type { Backend, Transformed, TransformOptions } from './jest-types.js';
import { Configs } from './workspace-configs.js';
import { slash } from './workspace-files.js';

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

/** The default backend: compiles one file at a time with the pinned compiler. */
export class Transpiler implements Backend {
  readonly #root: string;
  readonly #onConfig: (path: string) => void;
  readonly #configs: Configs;
  #started: API | undefined;

  constructor(root: string, tsconfig: string | undefined, onConfig: (path: string) => void) {
    this.#root = root;
    this.#configs = new Configs(() => this.#api, { root: slash(root), tsconfig });
    this.#onConfig = onConfig;
  }

  cacheKey(_source: string, file: string, jest: TransformOptions): unknown {
    return this.#optionsFor(file, jest);
  }

  compile(
    source: string,
    rewritten: Transformed | undefined,
    file: string,
    jest: TransformOptions,
  ): Transformed[] {
    const output = this.#api.transpileModule(rewritten?.code ?? source, {
      fileName: file,
      compilerOptions: this.#optionsFor(file, jest),
      reportDiagnostics: true,
    });
    // The compiler mends broken syntax as it sees fit, and such code must not run.
    const problem = output.diagnostics?.find(({ fileName }) => fileName);
    if (problem) {
      const line = (problem.startPosition?.line ?? 0) + 1;
      throw new MockwireError('SYNTAX_ERROR', `${file}:${line}: ${problem.text}`);
    }
    const compiled = { code: withoutMapComment(output.outputText), map: output.sourceMapText };
    const hoisted = jest.supportsStaticESM ? undefined : this.#hoist(compiled.code);
    return [rewritten, compiled, hoisted].filter((step) => step !== undefined);
  }

  close(): void {
    this.#started?.close();
  }

  get #api(): API {
    return (this.#started ??= new API({ cwd: this.#root }));
  }

  #hoist(code: string): Transformed | undefined {
    let parsed: ReturnType<API['createSourceFile']> | undefined;
    try {
      return hoistMocks(code, (text) => {
        parsed = this.#api.createSourceFile(join(this.#root, 'compiled.js'), text);
        return parsed.sourceFile;
      });
    } finally {
      parsed?.dispose();
    }
  }

  #optionsFor(file: string, { supportsStaticESM }: TransformOptions): RawCompilerOptions {
    const config = this.#configs.of(slash(file));
    this.#configs.sourcesOf(config).forEach(this.#onConfig);
    const given = config.parsed.options;
    const { jsx = JsxEmit.Preserve, target = ScriptTarget.ES2022 } = given;
    return {
      ...Object.fromEntries(KEPT.map((name) => [name, given[name]])),
      module: supportsStaticESM ? ModuleKind.ESNext : ModuleKind.CommonJS,
      verbatimModuleSyntax: supportsStaticESM ? given.verbatimModuleSyntax : false,
      // Above ES2022, decorators and `using` would be left for Node, which may not have them.
      target: Math.min(Math.max(target, ScriptTarget.ES2015), ScriptTarget.ES2022),
      jsx: jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative ? JsxEmit.ReactJSX : jsx,
      sourceMap: true,
    };
  }
}
