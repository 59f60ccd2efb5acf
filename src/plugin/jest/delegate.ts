import { createRequire } from 'node:module';
import { join } from 'node:path';
import { MagicString } from 'magic-string';
import { invalidArgument } from '../../support/errors.js';
import { withComposedMap, type Transformed } from '../emit/maps.js';
import { checkPeer } from '../../support/internals.js';
import type { Backend, JestTransformer, Job, TransformOptions } from './types.js';

/** Transformers for Jest 27 may give the code alone. */
type Output = Transformed | string;

/** The texts to give a transformer, in order, and the way to one result from what it made of them. */
interface Plan {
  readonly inputs: string[];
  finish(outputs: Output[]): Transformed;
}

/** A backend that hands the rewritten code to the user's own Jest transformer. */
export function delegateTo(entry: string | [string, unknown?], rootDir: string): Backend {
  const [name, transformerConfig = {}] = typeof entry === 'string' ? [entry] : entry;
  const transformer = load(name, transformerConfig, rootDir);
  // Jest instruments afterwards, with the composed map; the transformer's own would be off.
  const adapt = (jest: TransformOptions) => ({ ...jest, transformerConfig, instrument: false });

  const checksTypes = name.includes('ts-jest') || isTsJest(transformer);

  const checked = (output: Output): Output => {
    const peer = { name, versions: 'in a release made for Jest 27 to 30' };
    checkPeer(peer, 'process() to give code', () => typeof asStep(output).code === 'string');
    return output;
  };

  const compile = (job: Job): Transformed => {
    const plan = planFor(job, checksTypes);
    const run = (code: string) => transformer.process(code, job.file, adapt(job.jest));
    return plan.finish(plan.inputs.map(run).map(checked));
  };

  return {
    cacheKey: ({ source, file, jest }) => transformer.getCacheKey?.(source, file, adapt(jest)),
    compile,
    // For ES modules, ts-jest reports type errors only on this path.
    async compileAsync(job) {
      if (!transformer.processAsync) return compile(job);
      const plan = planFor(job, checksTypes);
      const run = (code: string) => transformer.processAsync!(code, job.file, adapt(job.jest));
      return plan.finish((await Promise.all(plan.inputs.map(run))).map(checked));
    },
  };
}

function planFor({ file, source, rewritten }: Job, checksTypes: boolean): Plan {
  if (!rewritten) return { inputs: [source], finish: ([output]) => asStep(output!) };
  const compose = (...steps: Output[]) => withComposedMap(steps.map(asStep), file, source);
  if (!checksTypes) {
    return { inputs: [rewritten.code], finish: ([output]) => compose(rewritten, output!) };
  }
  // ts-jest must type-check the user's source, and not our rewritten code. The source goes in first,
  // because ts-jest reads a new file from disk whatever it is given. It goes in again last, so that
  // files which import this one are checked against it.
  const text = new MagicString(rewritten.code).prepend('// @ts-nocheck\n');
  const unchecked = { code: text.toString(), map: text.generateMap({ hires: true }) };
  return {
    inputs: [source, unchecked.code, source],
    finish: ([, output]) => compose(rewritten, unchecked, output!),
  };
}

function asStep(output: Output): Transformed {
  return typeof output === 'string' ? { code: output } : output;
}

/** Presets and a project's own wrappers hand out ts-jest, or a subclass, under other names. */
function isTsJest(value: object | null): boolean {
  if (!value) return false;
  return value.constructor?.name === 'TsJestTransformer' || isTsJest(Object.getPrototypeOf(value));
}

interface Loaded extends Partial<JestTransformer> {
  default?: Loaded;
  createTransformer?(config: unknown): Loaded;
}

function load(name: string, config: unknown, rootDir: string): JestTransformer {
  const require = createRequire(join(rootDir, 'package.json'));
  let path: string;
  try {
    path = require.resolve(name.replace('<rootDir>', rootDir));
  } catch {
    throw invalidArgument(
      `mockwire/jest-transform cannot find the transformer '${name}' from ${rootDir}.\n` +
        'Install it, or leave the transformer option out.',
    );
  }
  const module = require(path) as Loaded;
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
