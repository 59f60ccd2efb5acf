import { invalidArgument } from '../../support/errors.js';
import { withComposedMap, withoutMapComment } from '../emit/maps.js';
import { deferImports } from '../lazy/commonjs/index.js';
import type { Session } from './session.js';
import type { Backend, Job } from './types.js';

/** Applies `lazyImports` to what a backend compiles. */
export function lazily(backend: Backend, session: Session): Backend {
  const compile: Backend['compile'] = (job) => {
    refuseEsModule(job);
    const compiled = backend.compile(job);
    const { file, source, jest } = job;
    const { automock, resetModules, setupFiles, setupFilesAfterEnv } = jest.config;
    // With these settings, what `require` gives changes between a module's load and its first use.
    if (automock || resetModules) return compiled;
    const isSetUp = [setupFiles, setupFilesAfterEnv].flat().includes(file);
    const code = withoutMapComment(compiled.code);
    const deferred = session.transpiler.parse(code, (tree) =>
      deferImports(tree, { code, source, isSetUp }),
    );
    return deferred ? withComposedMap([compiled, deferred], file, source) : compiled;
  };
  return {
    cacheKey: (job) => ['lazyImports', backend.cacheKey(job)],
    compile,
    compileAsync: async (job) => compile(job),
  };
}

/** Jest cannot load an ES module in the middle of an expression. */
function refuseEsModule({ file, jest }: Job): void {
  if (!jest.supportsStaticESM) return;
  throw invalidArgument(
    `The lazyImports option of mockwire/jest-transform needs CommonJS, and Jest loads ${file} as an ES module.\n` +
      'Take the option out, or run these tests as CommonJS.',
  );
}
