// To give a cache key, ts-jest loads TypeScript, and without `isolatedModules` reads the whole project.
// That is most of a run in which nothing needs compiling, so its keys are kept with our own results.
import { join, resolve } from 'node:path';
import { foldersAbove, slash } from '../../paths.js';
import { isFile } from '../../types/workspace/files.js';
import type { ProjectConfig } from './types.js';

/** With these options, ts-jest reads no file but its tsconfig and the sources. Others name code to run. */
const PLAIN_OPTIONS = [
  'tsconfig',
  'isolatedModules',
  'diagnostics',
  'useESM',
  'stringifyContentPathRegex',
];

/** The tsconfig that ts-jest will use. Gives `undefined` where its keys cannot be kept safely. */
export function tsconfigOfTsJest(given: unknown, config: ProjectConfig): string | undefined {
  const { rootDir, cwd = process.cwd(), globals } = config;
  const options: { tsconfig?: unknown } = { ...globals?.['ts-jest'], ...(given as object) };
  if (!Object.keys(options).every((name) => PLAIN_OPTIONS.includes(name))) return undefined;
  const { tsconfig } = options;
  const places =
    typeof tsconfig === 'string'
      ? [
          resolve(
            cwd,
            tsconfig.replace(/^<rootDir>(.*)/, (_, rest: string) => join(rootDir, rest)),
          ),
        ]
      : foldersAbove(`${slash(rootDir)}/package.json`).map((folder) =>
          join(folder, 'tsconfig.json'),
        );
  return places.map(slash).find(isFile);
}
