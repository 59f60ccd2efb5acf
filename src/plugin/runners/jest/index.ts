import { readFileSync } from 'node:fs';
import { invalidArgument, MockwireError } from '../../../support/errors.js';
import { checkOptions } from '../../../support/options.js';
import { linksIn } from '../../syntax/imports.js';
import { digest } from '../../types/cache/files.js';
import { builtIn } from './built-in.js';
import { delegateTo } from './delegate.js';
import { refuseErrors } from './diagnostics.js';
import { lazily } from './lazy.js';
import { asItIs, deferPackagesOf, handedOver, hookJest, isBuiltPackage } from './packages.js';
import { refreshSessions, sessionFor } from './session.js';
import { settingsOf } from './settings.js';
import type { Backend, JestTransformer, Job, TransformOptions } from './types.js';

/** The second item of `['mockwire/jest-transform', { ... }]`. */
export interface JestTransformOptions {
  /** Relative to `rootDir`. By default, each file's nearest. */
  tsconfig?: string;
  /** The transformer that compiles the code, written as in Jest's `transform`. By default, mockwire does. */
  transformer?: string | [name: string, options?: unknown];
  /** Loads an imported module at its first use, so that a mocked dependency's is never loaded. CommonJS only. */
  lazyImports?: boolean;
  /** Fails a test file if a file that it loads has a type error, as TypeScript 7 finds them. */
  diagnostics?: boolean;
}

const ownVersion = digest(readFileSync(new URL(import.meta.url), 'utf8'));

/** Jest 27 and 28 use the transformer at once. It is also a promise of itself, for code that waits. */
type Created = JestTransformer & Promise<JestTransformer>;

/** Jest calls this before each test file. Old versions of Jest look for it by this name. */
export function createTransformer(options: JestTransformOptions = {}): Created {
  checkJestOptions(options);
  refreshSessions();
  if (options.lazyImports) hookJest();

  // Errors are found under the project's exact options, and types are read under wider ones.
  const mayShare = !options.transformer && !options.diagnostics;
  let delegate: Backend | undefined;
  const prepare = (source: string, file: string, jest: TransformOptions): [Backend, Job] => {
    checkJestVersion(jest);
    const session = sessionFor(jest, options.tsconfig, mayShare);
    const job = { file, source, rewritten: undefined, jest };
    // A module that does not load would be missing from the report, or have other figures.
    const isLazy = options.lazyImports && !jest.instrument && !jest.collectCoverage;
    if (isLazy) deferPackagesOf(jest.config);
    if (options.lazyImports && isBuiltPackage(file, source))
      return [isLazy ? handedOver : asItIs, job];
    if (options.transformer) delegate ??= delegateTo(options.transformer, jest.config);
    const backend = delegate ?? builtIn(session.emitter);
    const format = jest.supportsStaticESM ? 'module' : 'commonjs';
    // Jest asks for a key even where it has the output, so a cached file is checked too.
    if (options.diagnostics)
      refuseErrors(session.emitter.errorsIn(file, source, format), jest.config);
    const rewritten = session.rewrite(file, source, format);
    return [isLazy ? lazily(backend, session) : backend, { ...job, rewritten }];
  };

  const transformer: JestTransformer = {
    // The rewritten code holds all that the plugin learnt from other files.
    getCacheKey(source, file, jest) {
      const [backend, job] = prepare(source, file, jest);
      const keys = [ownVersion, settingsOf(jest), file, backend.cacheKey(job)];
      return digest(JSON.stringify([...keys, source, job.rewritten?.code]));
    },
    process(source, file, jest) {
      const [backend, job] = prepare(source, file, jest);
      return backend.compile(job);
    },
    async processAsync(source, file, jest) {
      const [backend, job] = prepare(source, file, jest);
      return backend.compileAsync(job);
    },
  };
  return Object.assign(Promise.resolve(transformer), transformer);
}

/** Before version 27, Jest gave a transformer its configuration in place of these options. */
function checkJestVersion(jest: TransformOptions): void {
  if (jest.config) return;
  throw new MockwireError(
    'UNSUPPORTED_PEER',
    'mockwire/jest-transform needs Jest 27 or later, and this Jest is older.\n' +
      'Upgrade Jest, or take mockwire/jest-transform out of its configuration.',
  );
}

function checkJestOptions(options: JestTransformOptions): void {
  const owner = 'mockwire/jest-transform';
  checkOptions(owner, options, ['tsconfig', 'transformer', 'lazyImports', 'diagnostics']);
  const { tsconfig, transformer } = options;
  const isName = (value: unknown) => typeof value === 'string' && value !== '';
  if (tsconfig !== undefined && !isName(tsconfig)) {
    throw invalidArgument(`The tsconfig option of ${owner} must be a path.`);
  }
  if (transformer !== undefined && !isName([transformer].flat()[0])) {
    throw invalidArgument(
      `The transformer option of ${owner} must be a name such as 'ts-jest', or [name, options].`,
    );
  }
  for (const name of ['lazyImports', 'diagnostics'] as const) {
    if (options[name] === undefined || typeof options[name] === 'boolean') continue;
    throw invalidArgument(`The ${name} option of ${owner} must be true or false.`);
  }
}

/** For Jest's `dependencyExtractor`: the imports of a file, with `import type`, which Jest skips. */
export function extract(
  code: string,
  file: string,
  standard: (code: string) => Set<string>,
): Set<string> {
  const typed = /\.[cm]?tsx?$/.test(file) ? linksIn(code, file).specifiers : [];
  return new Set([...standard(code), ...typed]);
}

/** For Jest's `dependencyExtractor`: a key that makes Jest discard the imports that it cached without this extractor. */
export function getCacheKey(): string {
  return ownVersion;
}

/** For Jest's `transform`. */
const factory: { createTransformer(options?: JestTransformOptions): Created } = {
  createTransformer,
};

export default factory;
