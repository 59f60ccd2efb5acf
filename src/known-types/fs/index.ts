/* oxlint-disable typescript/no-unnecessary-type-parameters -- the type plugin reads them */
import type * as NodeFs from 'node:fs';
import { resolve } from 'node:path';
import type { Mocker, Token } from '../../index.js';
import { checkOptions } from '../../support/options.js';
import { shared } from '../../support/shared.js';
import { readTarget, serve } from '../serve.js';
import { readFiles, writeFiles, type Entry } from './contents.js';
import { isFileSystem, standIn } from './stand-in.js';
import { createVolume, type Volume } from './volume.js';

/** What `addFileSystem()` takes. */
export interface FileSystemOptions {
  /** By path: text, bytes, or `null` for an empty folder. Relative paths start at `process.cwd()`. */
  files?: Readonly<Record<string, string | Uint8Array | null>>;
}

/** The test's access to the files of one mocker. */
export interface FileSystemHandle {
  /** The volume as `node:fs`. */
  readonly fs: typeof NodeFs;
  /**
   * Every file and empty folder, in the form of the option `files`; bytes where a file is not UTF-8.
   * A symbolic link is `{ symlink: target }`. With `under`, only those in that folder, by relative path.
   */
  toJSON(options?: { under?: string }): Record<string, Entry>;
}

const volumes = shared('volumes', () => new WeakMap<Mocker, Volume>());

/** Gives the token the mocker's in-memory files or, without a token, every dependency declared as `node:fs`. */
export function addFileSystem(
  mocker: Mocker,
  token: Token | undefined,
  options?: FileSystemOptions,
): FileSystemHandle;
/**
 * The same with no token. A type argument stands for one, which needs the type plugin.
 * @mockwire type 1
 */
// oxlint-disable-next-line no-unused-vars -- the type plugin reads it
export function addFileSystem<T>(mocker: Mocker, options?: FileSystemOptions): FileSystemHandle;
export function addFileSystem(mocker: Mocker, ...rest: unknown[]): FileSystemHandle {
  const target = readTarget<FileSystemOptions>('addFileSystem()', mocker, rest, ['files']);
  const { fs, implied } = volumeOf(mocker);
  if (target.options.files !== undefined) writeFiles(fs, target.options.files);
  serve(
    target,
    (request) => isFileSystem(fs, request),
    (request) => standIn(fs, request),
  );
  return {
    fs,
    toJSON(given = {}) {
      // JSON.stringify calls `toJSON` with the property's name, which must not be taken for a folder.
      const options = typeof given === 'string' && isCalledByStringify(given) ? {} : given;
      checkOptions('toJSON()', options, ['under']);
      const { under } = options;
      const folder = under === undefined ? '/' : resolve(under);
      return Object.fromEntries(
        readFiles(fs, folder, under === undefined ? '/' : '').filter(
          ([path, content]) => content !== null || !implied.has(resolve(folder, path)),
        ),
      );
    },
  };
}

const isCalledByStringify = (key: string): boolean => !/[./]/.test(key);

function volumeOf(mocker: Mocker): Volume {
  const existing = volumes.get(mocker);
  if (existing) return existing;
  const volume = createVolume();
  mocker.onDispose(() => volume.release());
  volumes.set(mocker, volume);
  return volume;
}
