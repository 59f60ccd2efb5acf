// Lists all that could change the compiler's answers: what it read, and where it looked in vain.
import { existsSync } from 'node:fs';
import { folderOf, foldersAbove, joinPath } from '../../paths.js';
import { isFile, isInstalled, realPath } from '../workspace/files.js';
import type { Reading } from '../workspace/reading.js';
import { holdsPackages, type Input } from './stamps.js';

export function inputsOf({ files, folders, misses }: Reading): Set<Input> {
  const inputs = new Set<Input>();
  const seen = new Set<string>();

  /** A new file beside a known one, or a new package above it, can take over an import. */
  function addSurroundings(path: string): void {
    if (seen.has(folderOf(path))) return;
    const above = foldersAbove(path);
    const known = above.findIndex((folder) => seen.has(folder));
    for (const folder of known < 0 ? above : above.slice(0, known)) {
      seen.add(folder);
      if (isInstalled(folder) && !holdsPackages(folder)) addInstalled(folder);
      else addOwn(folder, folder === above[0]);
    }
  }

  function addOwn(folder: string, holdsInput: boolean): void {
    inputs.add(`file ${joinPath(folder, 'package.json')}`);
    inputs.add(`file ${joinPath(folder, 'tsconfig.json')}`);
    inputs.add(`folder ${joinPath(folder, 'node_modules')}`);
    if (holdsInput || isInPackage(folder)) inputs.add(`folder ${folder}`);
    if (isFile(`${folder}/.pnp.cjs`)) inputs.add(`file ${folder}/.pnp.cjs`);
  }

  /** The folder's times tell of every new entry, so only those that exist are inputs. */
  function addInstalled(folder: string): void {
    inputs.add(`installed ${folder}`);
    if (isFile(`${folder}/package.json`)) inputs.add(`file ${folder}/package.json`);
    if (existsSync(`${folder}/node_modules`)) inputs.add(`folder ${folder}/node_modules`);
  }

  // Folders above the outermost package, such as a home folder, change all the time and hold no source.
  const verdicts = new Map<string, boolean>();
  function isInPackage(folder: string): boolean {
    if (!verdicts.has(folder)) {
      const parent = folderOf(folder);
      const isInside = parent !== folder && isInPackage(parent);
      verdicts.set(folder, isInside || isFile(joinPath(folder, 'package.json')));
    }
    return verdicts.get(folder)!;
  }

  for (const file of files) {
    inputs.add(`file ${file}`);
    addSurroundings(file);
  }
  for (const folder of folders) inputs.add(`tree ${folder}`);
  for (const miss of misses) {
    inputs.add(`file ${miss}`);
    inputs.add(`tree ${realPath(miss)}`);
    if (isInPackage(folderOf(miss))) addSurroundings(miss);
  }
  return inputs;
}
