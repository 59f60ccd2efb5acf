import { fileURLToPath } from 'node:url';
import { ExportNames } from '../commonjs/export-names.js';
import { deferImports } from '../commonjs/index.js';

/** Gives the code of a compiled ES module with its imports deferred, and with its lines where they were. */
export type Edit = (file: string, code: string) => string;

/** This module as built. It brings the editing code, so a worker loads it only for a file that is not cached. */
export const editorFile: string = fileURLToPath(import.meta.url);

export function createEditor(): Edit {
  const names = new ExportNames(() => {});
  return (file, code) => {
    const starNames = names.starsOf(file, code);
    return deferImports({ file, code, starNames, isSetUp: false })?.toString() ?? code;
  };
}
