import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './entries.mjs';

/** The script behind a package's command. Run with `node`, it needs no shell and no PATH. */
export function toolPath(name, command = name, project = root) {
  const folder = join(project, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}
