import { fileURLToPath } from 'node:url';
import { Transpiler } from '../../emit/transpiler.js';
import { Workspace } from '../../types/workspace/index.js';
import { ExportNames } from '../commonjs/export-names.js';
import { deferImports } from '../commonjs/index.js';

/** Gives the code of a compiled ES module with its imports deferred, and with its lines where they were. */
export type Edit = (file: string, code: string) => string;

/** This module as built. It brings the compiler, so a worker loads it only for a file that is not cached. */
export const editorFile: string = fileURLToPath(import.meta.url);

export function createEditor(root: string): Edit {
  const transpiler = new Transpiler(new Workspace({ root }), 'ts-jest', false);
  const names = new ExportNames(() => {});
  return (file, code) => {
    const input = { code, source: undefined, isSetUp: false, starNames: names.starsOf(file, code) };
    return transpiler.parse(code, (tree) => deferImports(tree, input))?.toString() ?? code;
  };
}
