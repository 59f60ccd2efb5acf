// Reads the present state of the things on disk that the compiler's answers depend on.
import { readdirSync, readlinkSync, statSync, type Dirent, type Stats } from 'node:fs';
import { posix } from 'node:path';

/**
 * A `file` counts by its size and times. A `folder` counts by the names in it that an import can
 * lead to, and a `tree` by the names of the TypeScript files anywhere below it.
 */
export type Input = `${'file' | 'folder' | 'tree'} ${string}`;

export interface Stamp {
  /** Empty for something that does not exist. */
  readonly state: string;
  /** The paths that make up the state, any of which may be newer than what the compiler saw. */
  readonly paths: readonly string[];
}

const IMPORTABLE = /\.([cm]?[jt]s|[jt]sx)$|^(package|tsconfig.*)\.json$/;
const TYPESCRIPT = /\.([cm]?ts|tsx)$|^package\.json$/;
/** Tools keep their own results in these folders of node_modules. */
const TOOL_FOLDER = /^\.(bin|cache|tmp|vite|experimental-vitest)/;

export function stampOf(input: Input): Stamp {
  const at = input.indexOf(' ');
  const [kind, path] = [input.slice(0, at), input.slice(at + 1)];
  if (kind === 'file') return { state: stateOfFile(path), paths: [path] };
  const paths: string[] = [];
  const links: string[] = [];
  if (kind === 'tree') walk(path, paths);
  else list(path, paths, links);
  return { state: [...paths, ...links].join('\n'), paths };
}

/** Whether the path was written at that time or later, allowing for the file system's coarser clock. */
export function hasChangedSince(path: string, time: number): boolean {
  const stats = statOf(path);
  if (!stats) return false;
  const changed = stats.isDirectory() ? stats.birthtimeMs : stats.ctimeMs;
  return changed >= time - (changed % 1000 === 0 ? 2000 : 20);
}

function stateOfFile(path: string): string {
  const stats = statOf(path);
  return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : '';
}

function list(folder: string, paths: string[], links: string[]): void {
  const holdsPackages = /\/node_modules(\/@[^/]+)?$/.test(folder);
  for (const entry of entriesOf(folder)) {
    const path = posix.join(folder, entry.name);
    if (holdsPackages && TOOL_FOLDER.test(entry.name)) continue;
    if (entry.isSymbolicLink()) links.push(`${path} ${readlinkSync(path)}`);
    else if (holdsPackages || IMPORTABLE.test(entry.name)) paths.push(path);
    if (!holdsPackages) continue;
    // A package manager rewrites its record, which is a file here, at every install.
    if (entry.isFile()) links.push(stateOfFile(path));
    else if (entry.name.startsWith('@')) list(path, paths, links);
  }
}

function walk(folder: string, paths: string[]): void {
  for (const entry of entriesOf(folder)) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) walk(path, paths);
    else if (entry.isSymbolicLink() || TYPESCRIPT.test(entry.name)) paths.push(path);
  }
}

function entriesOf(folder: string): Dirent[] {
  if (!statOf(folder)?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A path that leads through a file names nothing.
    return undefined;
  }
}
