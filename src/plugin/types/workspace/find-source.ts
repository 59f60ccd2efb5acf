import { join } from 'node:path';
import { isFile } from './files.js';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.json'];
const SOURCES: Record<string, string[]> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

/** A source file comes before its compiled output, which may be stale. */
export function findSource(path: string): string | undefined {
  const [, stem = path, extension = ''] = /^(.*)(\.\w+)$/.exec(path) ?? [];
  const asFile = [
    ...(SOURCES[extension] ?? []).map((each) => stem + each),
    path,
    ...EXTENSIONS.map((each) => path + each),
  ];
  // A folder's package.json may name another file than its index, and Node knows those rules.
  const asFolder = isFile(join(path, 'package.json'))
    ? []
    : EXTENSIONS.map((each) => join(path, `index${each}`));
  return [...asFile, ...asFolder].find(isFile);
}
