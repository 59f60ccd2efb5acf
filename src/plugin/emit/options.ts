import { createRequire } from 'node:module';
import { join } from 'node:path';
import {
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  type RawCompilerOptions,
} from '../compiler.js';
import type { Config } from '../types/workspace/configs.js';

export type Format = 'module' | 'commonjs';

/** The options that change what a file does. Others may be ones that this compiler has dropped. */
const KEPT = [
  'experimentalDecorators',
  'emitDecoratorMetadata',
  'useDefineForClassFields',
  'preserveConstEnums',
  'isolatedModules',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
] as const;

/** The options that shape a build's files. Code that runs from memory must be whole without them. */
const FOR_BUILDS = [
  'composite',
  'declaration',
  'declarationDir',
  'declarationMap',
  'emitBOM',
  'importHelpers',
  'incremental',
  'inlineSourceMap',
  'inlineSources',
  'isolatedDeclarations',
  'mapRoot',
  'noEmitHelpers',
  'outDir',
  'outFile',
  'removeComments',
  'rewriteRelativeImportExtensions',
  'rootDir',
  'sourceRoot',
] as const;

/** The options under which the pinned compiler emits what the project's own would. */
export function emitOptions(config: Config, format: Format): RawCompilerOptions {
  // The compiler parses `esModuleInterop`, but neither declares nor applies it.
  const given: Config['parsed']['options'] & { esModuleInterop?: boolean } = config.parsed.options;
  const isOld = hasOldDefaults(config);
  const { jsx = JsxEmit.Preserve, target = ScriptTarget[isOld ? 'ES2015' : 'ES2022'] } = given;
  return {
    ...Object.fromEntries(KEPT.map((name) => [name, given[name]])),
    // It decides whether the metadata of `string | null` is `String` or `Object`.
    strictNullChecks: given.strictNullChecks ?? given.strict ?? !isOld,
    esModuleInterop: given.esModuleInterop ?? (!isOld || impliesInterop(config)),
    module: format === 'module' ? ModuleKind.ESNext : ModuleKind.CommonJS,
    verbatimModuleSyntax: format === 'module' ? given.verbatimModuleSyntax : false,
    // Above ES2022, decorators and `using` would be left for Node, which may not have them.
    target: Math.min(Math.max(target, ScriptTarget.ES2015), ScriptTarget.ES2022),
    jsx: jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative ? JsxEmit.ReactJSX : jsx,
    sourceMap: true,
  };
}

/** `emitOptions`, with those by which the checker finds the types of other files. */
export function programOptions(config: Config, format: Format): RawCompilerOptions {
  return {
    ...config.options,
    ...Object.fromEntries(FOR_BUILDS.map((name) => [name, undefined])),
    ...emitOptions(config, format),
  };
}

function impliesInterop({ parsed: { options } }: Config): boolean {
  const isModern = options.module !== undefined && options.module >= ModuleKind.Node16;
  return isModern || options.moduleResolution === ModuleResolutionKind.Bundler;
}

const oldDefaults = new WeakMap<Config, boolean>();

/** TypeScript 6 changed what a tsconfig means when it leaves an option out. */
function hasOldDefaults(config: Config): boolean {
  if (!oldDefaults.has(config)) {
    oldDefaults.set(config, config.file !== undefined && typeScriptMajor(config.folder) < 6);
  }
  return oldDefaults.get(config) === true;
}

function typeScriptMajor(folder: string): number {
  try {
    const manifest = createRequire(join(folder, 'package.json'))('typescript/package.json');
    return Number.parseInt((manifest as { version: string }).version);
  } catch {
    // A project that has no TypeScript of its own gets the pinned compiler's defaults.
    return Infinity;
  }
}
