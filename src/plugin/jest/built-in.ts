import { withComposedMap } from '../emit/maps.js';
import { hoistMocks } from './hoist.js';
import type { Session } from './session.js';
import type { Backend, Job } from './types.js';

/** The backend of a project that names no transformer of its own. */
export function builtIn(session: Session): Backend {
  const transpile = ({ file, source, rewritten, jest }: Job) =>
    session.transpile(
      file,
      rewritten?.code ?? source,
      jest.supportsStaticESM ? 'module' : 'commonjs',
    );

  const compile: Backend['compile'] = (job) => {
    const { file, source, rewritten, jest } = job;
    const compiled = transpile(job);
    const hoisted = jest.supportsStaticESM
      ? undefined
      : hoistMocks(compiled.code, session.transpiler);
    const steps = [rewritten, compiled, hoisted].filter((step) => step !== undefined);
    return withComposedMap(steps, file, source);
  };

  return {
    // An edit to another file, such as an enum's, can change the compiled code.
    cacheKey: (job) => transpile(job).code,
    compile,
    compileAsync: async (job) => compile(job),
  };
}
