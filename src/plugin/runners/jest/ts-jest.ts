// ts-jest must type-check the user's source, and not our rewritten code. But each new text of a file
// makes its language service build a new checker, which takes far longer than compiling the file.
import { MagicString } from 'magic-string';
import { edited, withoutMapComment, type Transformed } from '../../emit/maps.js';
import type { JestTransformer } from './types.js';

/** Internals of ts-jest 27 to 29. Without them, the result is the same and takes longer. */
interface Internals {
  _compiler?: {
    _compilerInstance?: { _languageService?: unknown; configSet?: { isolatedModules?: boolean } };
  };
}

/** Presets and a project's own wrappers hand out ts-jest, or a subclass, under other names. */
export function isTsJest(value: object | null): boolean {
  if (!value) return false;
  return value.constructor?.name === 'TsJestTransformer' || isTsJest(Object.getPrototypeOf(value));
}

/** Whether ts-jest is known to check no types, as under `isolatedModules`. That shows once it has compiled a file. */
export function isIsolated(transformer: JestTransformer): boolean {
  const compiler = (transformer as Internals)._compiler?._compilerInstance;
  return compiler?.configSet?.isolatedModules === true;
}

/**
 * Compiles rewritten code with no look at other files. That is right if the source, compiled in the
 * same way, gives the `checked` output. It does not where a const enum or metadata needs types.
 */
export function compileAlone(
  transformer: JestTransformer,
  compile: (code: string) => Transformed,
  { source, checked, rewritten }: { source: string; checked: Transformed; rewritten: Transformed },
): Transformed | undefined {
  const compiler = (transformer as Internals)._compiler?._compilerInstance;
  if (!compiler) return undefined;
  const service = compiler._languageService;
  compiler._languageService = undefined;
  try {
    const isSame =
      !service || withoutMapComment(compile(source).code) === withoutMapComment(checked.code);
    return isSame ? compile(rewritten.code) : undefined;
  } catch {
    // One of the project's AST transformers may need the checker.
    return undefined;
  } finally {
    compiler._languageService = service;
  }
}

export function withoutTypeCheck({ code }: Transformed): Transformed {
  return edited(new MagicString(code).prepend('// @ts-nocheck\n'));
}
