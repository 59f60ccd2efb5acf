import { withComposedMap } from '../../emit/maps.js';
import type { Format } from '../../emit/transpiler.js';
import type { Emitter } from './emitter.js';
import { hoistMocks } from './hoist.js';
import type { Backend, Job } from './types.js';

/** The backend of a project that names no transformer of its own. */
export function builtIn(emitter: Emitter): Backend {
  const compile: Backend['compile'] = (job) => {
    const { file, source, rewritten, jest } = job;
    const compiled = emitter.compile(...inputOf(job));
    const hoisted = jest.supportsStaticESM ? undefined : hoistMocks(compiled.code);
    const steps = [rewritten, compiled, hoisted].filter((step) => step !== undefined);
    return withComposedMap(steps, file, source);
  };

  return {
    cacheKey: (job) => emitter.keyOf(...inputOf(job)),
    compile,
    compileAsync: async (job) => compile(job),
  };
}

function inputOf({ file, source, rewritten, jest }: Job): [file: string, code: string, Format] {
  return [file, rewritten?.code ?? source, jest.supportsStaticESM ? 'module' : 'commonjs'];
}
