import type * as NodeFs from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Memfs from 'memfs';
import { peerCheck } from '../../support/internals.js';
import { loadPeer } from '../../support/peer.js';

export type Fs = typeof NodeFs;

/** The files of one mocker. */
export interface Volume {
  readonly fs: Fs;
  /** Folders that are there only because every machine has them. */
  readonly implied: ReadonlySet<string>;
  /** Stops the watchers, whose timers would keep the process alive. */
  release(): void;
}

const TWO_PATHS = /^(?:rename|copyFile|cp|link|symlink)(?:Sync)?$/;

const checkRouting = peerCheck(
  { name: 'memfs', versions: '4.80' },
  "the functions of fs and fs.promises to call the volume's methods",
  ({ memfs, createFsFromVolume }: typeof Memfs) => {
    const { vol } = memfs();
    let calls = 0;
    Object.assign(vol, { accessSync: () => calls++, access: () => calls++ });
    const fs = createFsFromVolume(vol);
    fs.accessSync('/');
    void fs.promises.access('/');
    return calls === 2;
  },
);

export function createVolume(): Volume {
  const library = loadPeer<typeof Memfs>('memfs', 'mockwire/fs');
  checkRouting(library);
  const { memfs, createFsFromVolume } = library;
  const { vol, fs: plain } = memfs({}, process.cwd());
  const implied = new Set<string>();
  const unused = new Set([process.cwd(), tmpdir()]);
  const stops: (() => void)[] = [];

  // Code takes these two folders for granted. Making them on first use keeps them out of other tests' listings.
  function prepare(name: string, path: unknown): void {
    const text = path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
    if (typeof text !== 'string' && !Buffer.isBuffer(text)) return;
    const whole = resolve(text.toString());
    for (const folder of unused) {
      const isItself = whole === folder && !name.startsWith('mkdir');
      if (!isItself && !whole.startsWith(folder + sep)) continue;
      unused.delete(folder);
      if (vol.existsSync(folder)) continue;
      vol.mkdirSync(folder, { recursive: true });
      implied.add(folder);
    }
  }

  // The promise API and the streams call the volume's methods, so wrapping those covers every style.
  for (const name of Object.keys(plain).filter((key) => /^[a-z]/.test(key))) {
    const method: unknown = Reflect.get(vol, name);
    if (typeof method !== 'function') continue;
    const apply = (_: unknown, self: unknown, args: unknown[]): unknown => {
      for (const path of args.slice(0, TWO_PATHS.test(name) ? 2 : 1)) prepare(name, path);
      const result: unknown = Reflect.apply(method, self, args);
      if (name === 'watch') stops.push(() => (result as NodeFs.FSWatcher).close());
      if (name === 'watchFile') stops.push(() => vol.unwatchFile(args[0] as string));
      return result;
    };
    Reflect.set(vol, name, new Proxy(method, { apply }));
  }

  return {
    fs: createFsFromVolume(vol) as unknown as Fs,
    implied,
    release() {
      for (const stop of stops.splice(0)) stop();
    },
  };
}
