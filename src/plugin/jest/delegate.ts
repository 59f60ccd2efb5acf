import { createRequire } from 'node:module';
import { join } from 'node:path';
import { MagicString } from 'magic-string';
import { invalidArgument } from '../../support/errors.js';
import type { Backend, JestTransformer, TransformOptions } from './types.js';

/** A backend that hands the rewritten code to the user's own Jest transformer. */
export function delegateTo(entry: string | [string, unknown?], rootDir: string): Backend {
  const [name, transformerConfig = {}] = typeof entry === 'string' ? [entry] : entry;
  const transformer = load(name, transformerConfig, rootDir);
  // Jest instruments afterwards, with the composed map; the transformer's own would be off.
  const adapt = (jest: TransformOptions) => ({ ...jest, transformerConfig, instrument: false });

  return {
    cacheKey: (source, file, jest) => transformer.getCacheKey?.(source, file, adapt(jest)),
    compile(source, rewritten, file, jest) {
      const run = (code: string) => transformer.process(code, file, adapt(jest));
      if (!rewritten) return [run(source)];
      if (!name.includes('ts-jest')) return [rewritten, run(rewritten.code)];

      // ts-jest checks types, and must judge the user's code, not ours. That goes in first, as it
      // reads a new file from disk whatever it is given, and last, for the files that import this one.
      run(source);
      const text = new MagicString(rewritten.code).prepend('// @ts-nocheck\n');
      const unchecked = { code: text.toString(), map: text.generateMap({ hires: true }) };
      const output = run(unchecked.code);
      run(source);
      return [rewritten, unchecked, output];
    },
  };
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
