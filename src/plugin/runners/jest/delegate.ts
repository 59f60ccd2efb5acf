import { createRequire } from 'node:module';
import { join } from 'node:path';
import { MagicString } from 'magic-string';
import { invalidArgument } from '../../../support/errors.js';
import { checkPeer } from '../../../support/internals.js';
import { edited, withComposedMap, type Transformed } from '../../emit/maps.js';
import type { Backend, JestTransformer, Job, ProjectConfig, TransformOptions } from './types.js';

/** Transformers for Jest 27 may give the code alone. */
type Output = Transformed | string;

/** A backend that hands the rewritten code to the user's own Jest transformer. */
export function delegateTo(entry: string | [string, unknown?], config: ProjectConfig): Backend {
  const [name, transformerConfig = {}] = typeof entry === 'string' ? [entry] : entry;
  const transformer = load(name, locate(name, config.rootDir), transformerConfig);
  const checksTypes =
    (name.includes('ts-jest') || isTsJest(transformer)) && !isUnchecked(transformerConfig);

  // Jest instruments afterwards, with the composed map; the transformer's own would be off.
  const adapt = (jest: TransformOptions) => ({ ...jest, transformerConfig, instrument: false });

  /**
   * ts-jest must check the user's source, so it compiles our code unchecked. It is given the source
   * last, because it checks other files against the last text that it saw. Appended code needs neither.
   */
  const passesOf = ({ file, source, rewritten }: Job) => {
    const needsSource = checksTypes && rewritten !== undefined && rewritten.map !== null;
    const steps = needsSource ? [rewritten, withoutTypeCheck(rewritten)] : rewritten && [rewritten];
    const finish = (output: Output): Transformed => {
      const step = typeof output === 'string' ? { code: output } : output;
      const peer = { name, versions: 'in a release made for Jest 27 to 30' };
      checkPeer(peer, 'process() to give code', () => typeof step.code === 'string');
      return steps ? withComposedMap([...steps, step], file, source) : step;
    };
    return { code: steps?.at(-1)?.code ?? source, needsSource, finish };
  };

  const compile = (job: Job): Transformed => {
    const { code, needsSource, finish } = passesOf(job);
    try {
      return finish(transformer.process(code, job.file, adapt(job.jest)));
    } finally {
      // Where both passes fail, this error is the one with the user's lines.
      if (needsSource) transformer.process(job.source, job.file, adapt(job.jest));
    }
  };

  return {
    cacheKey: ({ source, file, jest }) => transformer.getCacheKey?.(source, file, adapt(jest)),
    compile,
    // For ES modules, ts-jest reports type errors only on this path.
    async compileAsync(job) {
      if (!transformer.processAsync) return compile(job);
      const { code, needsSource, finish } = passesOf(job);
      try {
        return finish(await transformer.processAsync(code, job.file, adapt(job.jest)));
      } finally {
        if (needsSource) await transformer.processAsync(job.source, job.file, adapt(job.jest));
      }
    },
  };
}

/** Presets and a project's own wrappers hand out ts-jest, or a subclass, under other names. */
function isTsJest(value: object | null): boolean {
  if (!value) return false;
  return value.constructor?.name === 'TsJestTransformer' || isTsJest(Object.getPrototypeOf(value));
}

/** Whether ts-jest's own options turn its checks off. */
function isUnchecked(options: unknown): boolean {
  const { diagnostics, isolatedModules } = Object(options) as Record<string, unknown>;
  return diagnostics === false || isolatedModules === true;
}

function withoutTypeCheck({ code }: Transformed): Transformed {
  return edited(new MagicString(code).prepend('// @ts-nocheck\n'));
}

interface Loaded extends Partial<JestTransformer> {
  default?: Loaded;
  createTransformer?(config: unknown): Loaded;
}

function locate(name: string, rootDir: string): string {
  try {
    return createRequire(join(rootDir, 'package.json')).resolve(name.replace('<rootDir>', rootDir));
  } catch {
    throw invalidArgument(
      `mockwire/jest-transform cannot find the transformer '${name}' from ${rootDir}.\n` +
        'Install it, or leave the transformer option out.',
    );
  }
}

function load(name: string, path: string, config: unknown): JestTransformer {
  const module = createRequire(path)(path) as Loaded;
  const exported = module.default ?? module;
  const transformer = exported.createTransformer?.(config) ?? exported;
  if (typeof transformer.process !== 'function') {
    throw invalidArgument(
      `'${name}' is not a synchronous Jest transformer, which mockwire/jest-transform needs.\n` +
        "Name one such as 'ts-jest', '@swc/jest' or 'babel-jest', or leave the option out.",
    );
  }
  return transformer as JestTransformer;
}
