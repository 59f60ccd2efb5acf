import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Format } from '../../emit/transpiler.js';
import { remember } from '../../types/workspace/files.js';

export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);

const formats = new Map<string, Format>();

/** Node's own rule: the extension decides, or else the `type` of the nearest package.json. */
export function formatOf(file: string): Format {
  if (file.endsWith('.mts')) return 'module';
  return file.endsWith('.cts') ? 'commonjs' : formatIn(dirname(file));
}

function formatIn(folder: string): Format {
  return remember(formats, folder, () => {
    const manifest = join(folder, 'package.json');
    if (!existsSync(manifest))
      return dirname(folder) === folder ? 'commonjs' : formatIn(dirname(folder));
    const { type } = JSON.parse(readFileSync(manifest, 'utf8').replace(/^\uFEFF/, '')) as {
      type?: string;
    };
    return type === 'module' ? 'module' : 'commonjs';
  });
}
