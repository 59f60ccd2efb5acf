// Reads the present state of the things on disk that the compiler's answers depend on.
import { readdirSync, readlinkSync, statSync, type Dirent, type Stats } from 'node:fs';

/**
 * A `file` counts by its size and times. A `folder` counts by the names in it that an import can
 * lead to, and a `tree` by the names of the TypeScript files anywhere below it. A folder of an
 * `installed` package counts by its times, which is quicker, as only an install writes there.
 */
export type Input = `${'file' | 'folder' | 'tree' | 'installed'} ${string}`;

export interface Stamp {
  /** Empty for something that does not exist. */
  readonly state: string;
  /** Whether any part of the state was written at that time or later. */
  hasChangedSince(time: number): boolean;
}

const IMPORTABLE = /\.([cm]?[jt]s|[jt]sx)$|^(package|tsconfig.*)\.json$/;
const TYPESCRIPT = /\.([cm]?ts|tsx)$|^package\.json$/;
/** Tools keep their own results in these folders of node_modules. */
const TOOL_FOLDER = /^\.(bin|cache|tmp|vite|experimental-vitest)/;

export function stampOf(input: Input): Stamp {
  const at = input.indexOf(' ');
  const [kind, path] = [input.slice(0, at), input.slice(at + 1)];
  if (kind === 'file' || kind === 'installed') {
    const stats = statOf(path);
    return stampOfEntry(stats?.isFile() === (kind === 'file') ? stats : undefined);
  }
  const paths: string[] = [];
  const links: string[] = [];
  if (kind === 'tree') walk(path, paths);
  else list(path, paths, links);
  return {
    state: [...paths, ...links].join('\n'),
    hasChangedSince: (time) => paths.some((each) => isSince(arrivalOf(each), time)),
  };
}

function stampOfEntry(stats: Stats | undefined): Stamp {
  const changed = stats?.ctimeMs;
  return {
    state: stats ? `${stats.size} ${stats.mtimeMs} ${changed} ${stats.ino}` : '',
    hasChangedSince: (time) => isSince(changed, time),
  };
}

/** The latest time at which the path may have come into its folder. */
function arrivalOf(path: string): number | undefined {
  const stats = statOf(path);
  return stats?.isDirectory() ? stats.birthtimeMs : stats?.ctimeMs;
}

/** Allows for the file system's coarser clock. */
function isSince(changed: number | undefined, time: number): boolean {
  return changed !== undefined && changed >= time - (changed % 1000 === 0 ? 2000 : 20);
}

export const holdsPackages = (folder: string): boolean => /\/node_modules(\/@[^/]+)?$/.test(folder);

function list(folder: string, paths: string[], links: string[]): void {
  const isOfPackages = holdsPackages(folder);
  for (const entry of entriesOf(folder)) {
    const path = `${folder}/${entry.name}`;
    if (isOfPackages && TOOL_FOLDER.test(entry.name)) continue;
    if (entry.isSymbolicLink()) links.push(`${path} ${readlinkSync(path)}`);
    else if (isOfPackages || IMPORTABLE.test(entry.name)) paths.push(path);
    if (!isOfPackages) continue;
    // A package manager rewrites its record, which is a file here, at every install.
    if (entry.isFile()) links.push(stampOfEntry(statOf(path)).state);
    else if (entry.name.startsWith('@')) list(path, paths, links);
  }
}

function walk(folder: string, paths: string[]): void {
  for (const entry of entriesOf(folder)) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) walk(path, paths);
    else if (entry.isSymbolicLink() || TYPESCRIPT.test(entry.name)) paths.push(path);
  }
}

function entriesOf(folder: string): Dirent[] {
  if (!statOf(folder)?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A path that leads through a file names nothing.
    return undefined;
  }
}
