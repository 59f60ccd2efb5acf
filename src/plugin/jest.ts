import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { invalidArgument } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { builtIn } from './jest/built-in.js';
import { delegateTo } from './jest/delegate.js';
import { withComposedMap } from './emit/maps.js';
import { refreshSessions, sessionFor } from './jest/session.js';
import type { Backend, JestTransformer, TransformOptions } from './jest/types.js';

/** The second item of `['mockwire/jest-transform', { ... }]`. */
export interface JestTransformOptions {
  /** Relative to `rootDir`. By default, each file's nearest. */
  tsconfig?: string;
  /** The transformer that compiles the code, written as in Jest's `transform`. By default, mockwire does. */
  transformer?: string | [name: string, options?: unknown];
}

const ownVersion = hash(readFileSync(new URL(import.meta.url), 'utf8'));

/** Jest calls this before each test file. */
async function createTransformer(options: JestTransformOptions = {}): Promise<JestTransformer> {
  checkJestOptions(options);
  await refreshSessions();

  let delegate: Backend | undefined;
  const prepare = (source: string, file: string, { config }: TransformOptions) => {
    const session = sessionFor(config, options.tsconfig);
    const rewritten = session.rewrite(file, source);
    if (options.transformer) delegate ??= delegateTo(options.transformer, config.rootDir);
    return { rewritten, backend: delegate ?? builtIn(session.transpiler) };
  };

  return {
    // The rewritten code holds all that was learnt from other files, so it is the exact key.
    getCacheKey(source, file, jest) {
      const { rewritten, backend } = prepare(source, file, jest);
      const settings = [ownVersion, jest.configString, jest.instrument, jest.supportsStaticESM];
      return hash(settings, file, source, rewritten?.code, backend.cacheKey(source, file, jest));
    },
    process(source, file, jest) {
      const { rewritten, backend } = prepare(source, file, jest);
      return withComposedMap(backend.compile(source, rewritten, file, jest), file, source);
    },
  };
}

function checkJestOptions(options: JestTransformOptions): void {
  const owner = 'mockwire/jest-transform';
  checkOptions(owner, options, ['tsconfig', 'transformer']);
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
}

function hash(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

/** For Jest's `dependencyExtractor`: the imports of a file, with `import type`, which Jest skips. */
export function extract(
  code: string,
  _file: string,
  standard: (code: string) => Set<string>,
): Set<string> {
  return standard(code.replace(/\b(import|export)\s+type\b/g, '$1'));
}

/** For Jest's `dependencyExtractor`: makes Jest drop the imports that it found without it. */
export function getCacheKey(): string {
  return ownVersion;
}

/** For Jest's `transform`. */
const factory: { createTransformer(options?: JestTransformOptions): Promise<JestTransformer> } = {
  createTransformer,
};

export default factory;
