import type { Format, Transpiler } from '../emit/transpiler.js';
import { hoistMocks } from './hoist.js';
import type { Backend, TransformOptions } from './types.js';

/** The backend of a project that names no transformer of its own. */
export function builtIn(transpiler: Transpiler): Backend {
  return {
    cacheKey: (_source, file, jest) => transpiler.optionsFor(file, formatOf(jest)),
    compile(source, rewritten, file, jest) {
      const compiled = transpiler.transpile(file, rewritten?.code ?? source, formatOf(jest));
      const hoisted = jest.supportsStaticESM ? undefined : hoistMocks(compiled.code, transpiler);
      return [rewritten, compiled, hoisted].filter((step) => step !== undefined);
    },
  };
}

function formatOf({ supportsStaticESM }: TransformOptions): Format {
  return supportsStaticESM ? 'module' : 'commonjs';
}
