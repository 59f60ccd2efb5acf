import { compileFunction } from 'node:vm';
import type { MagicString } from 'magic-string';
import { invalidArgument } from '../../support/errors.js';
import { edited, withComposedMap, withoutMapComment } from '../emit/maps.js';
import { wasModule, type StarNames } from '../lazy/commonjs/export-names.js';
import { deferImports } from '../lazy/commonjs/index.js';
import { isInstalled, slash } from '../workspace/files.js';
import type { Session } from './session.js';
import type { Backend, Job } from './types.js';

/** Applies `lazyImports` to what a backend compiles. */
export function lazily(backend: Backend, session: Session): Backend {
  const compile: Backend['compile'] = (job) => {
    refuseEsModule(job);
    const compiled = backend.compile(job);
    const edits = editsFor(job, withoutMapComment(compiled.code), job.source, session);
    return edits ? withComposedMap([compiled, edited(edits)], job.file, job.source) : compiled;
  };
  return {
    cacheKey: (job) => [starNames(job, session), backend.cacheKey(job)],
    compile,
    compileAsync: async (job) => compile(job),
  };
}

/** Whether the file is a package's, and Jest could run it with no compiler. */
export function isBuiltPackage(file: string, source: string): boolean {
  if (!isInstalled(slash(file)) || !/\.c?js$/.test(file)) return false;
  try {
    return wasModule(source) || Boolean(compileFunction(source));
  } catch {
    return false;
  }
}

/** Applies `lazyImports` to such a file. In CommonJS that was written by hand, each `require` stays. */
export function lazyPackage(session: Session): Backend {
  const compile: Backend['compile'] = (job) => {
    const edits = wasModule(job.source) ? editsFor(job, job.source, undefined, session) : undefined;
    return { code: edits?.toString() ?? job.source };
  };
  return {
    cacheKey: (job) => starNames(job, session),
    compile,
    compileAsync: async (job) => compile(job),
  };
}

function starNames({ file, source }: Job, session: Session): StarNames {
  return session.exportNames.starsOf(file, source);
}

function editsFor(
  job: Job,
  code: string,
  source: string | undefined,
  session: Session,
): MagicString | undefined {
  const { automock, resetModules, setupFiles, setupFilesAfterEnv } = job.jest.config;
  // With these settings, what `require` gives changes between a module's load and its first use.
  if (automock || resetModules) return undefined;
  const isSetUp = [setupFiles, setupFilesAfterEnv].flat().includes(job.file);
  const input = { code, source, isSetUp, starNames: starNames(job, session) };
  return session.emitter.transpiler.parse(code, (tree) => deferImports(tree, input));
}

/** Jest cannot load an ES module in the middle of an expression. */
function refuseEsModule({ file, jest }: Job): void {
  if (!jest.supportsStaticESM) return;
  throw invalidArgument(
    `The lazyImports option of mockwire/jest-transform needs CommonJS, and Jest loads ${file} as an ES module.\n` +
      'Take the option out, or run these tests as CommonJS.',
  );
}
