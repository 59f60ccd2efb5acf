import * as real from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Mocker, token } from 'mockwire';
import { addFileSystem } from 'mockwire/fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const FS = token<typeof real>('fs');
const PROMISES = token<typeof real.promises>('promises');
const invalid = (message: RegExp) =>
  expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringMatching(message) });

function realFolder() {
  const folder = real.mkdtempSync(join(tmpdir(), 'mockwire-fs-'));
  onTestFinished(() => real.rmSync(folder, { recursive: true }));
  return folder;
}

describe('behaves as the real file system does', () => {
  type Step = (fs: typeof real & typeof real.promises, at: (path: string) => string) => unknown;
  const steps: Record<string, Step> = {
    'read text': (fs, at) => fs.readFile(at('a.txt'), 'utf8'),
    'read bytes': (fs, at) => fs.readFile(at('a.txt')),
    'read a missing file': (fs, at) => fs.readFile(at('none')),
    'read a folder': (fs, at) => fs.readFile(at('sub')),
    'read through a file': (fs, at) => fs.readFile(at('a.txt/x')),
    'write in a missing folder': (fs, at) => fs.writeFile(at('none/x'), ''),
    'write exclusively': (fs, at) => fs.writeFile(at('a.txt'), '', { flag: 'wx' }),
    append: (fs, at) => fs.appendFile(at('a.txt'), '!').then(() => fs.readFileSync(at('a.txt'))),
    'make a folder twice': (fs, at) => fs.mkdir(at('sub')),
    'remove a full folder': (fs, at) => fs.rmdir(at('sub')),
    'remove a folder as a file': (fs, at) => fs.rm(at('sub')),
    'remove a tree': (fs, at) => fs.rm(at('sub'), { recursive: true }),
    'unlink a missing file': (fs, at) => fs.unlink(at('none')),
    rename: (fs, at) => fs.rename(at('a.txt'), at('sub/c.txt')),
    'rename a missing file': (fs, at) => fs.rename(at('none'), at('x')),
    'rename onto a full folder': (fs, at) =>
      fs.mkdir(at('new')).then(() => fs.rename(at('new'), at('sub'))),
    'rename onto an empty folder': (fs, at) =>
      fs.mkdir(at('new')).then(() => fs.rename(at('sub'), at('new'))),
    'rename a file onto a folder': (fs, at) => fs.rename(at('a.txt'), at('sub')),
    'rename a folder onto a file': async (fs, at) => fs.renameSync(at('sub'), at('a.txt')),
    'rename a folder into itself': (fs, at) => fs.rename(at('sub'), at('sub/in')),
    'rename to below a file': (fs, at) => fs.rename(at('sub'), at('a.txt/in')),
    'write undefined': (fs, at) => fs.writeFile(at('x'), undefined as never),
    'write a number': async (fs, at) => fs.writeFileSync(at('x'), 1 as never),
    'write chunks': (fs, at) =>
      fs.writeFile(at('x'), ['a', 'b']).then(() => fs.readFileSync(at('x'))),
    'append an object': (fs, at) => fs.appendFile(at('x'), {} as never),
    'write onto a folder': (fs, at) => fs.writeFile(at('sub'), ''),
    'write below a file': (fs, at) => fs.writeFile(at('a.txt/x'), ''),
    'make a folder over a file': (fs, at) => fs.mkdir(at('a.txt'), { recursive: true }),
    'make folders below a file': (fs, at) => fs.mkdir(at('a.txt/b/c'), { recursive: true }),
    'unlink a folder': (fs, at) => fs.unlink(at('sub')),
    'remove a file as a folder': (fs, at) => fs.rmdir(at('a.txt')),
    'copy a folder as a file': (fs, at) => fs.copyFile(at('sub'), at('x')),
    'copy a file onto a folder': (fs, at) => fs.copyFile(at('a.txt'), at('sub')),
    'link over a file': (fs, at) => fs.symlink('sub', at('a.txt')),
    copy: (fs, at) => fs.cp(at('sub'), at('copy'), { recursive: true }),
    'list a file': (fs, at) => fs.readdir(at('a.txt')),
    stat: (fs, at) => fs.stat(at('a.txt')).then((stats) => [stats.size, stats.isFile()]),
    link: (fs, at) => fs.symlink('a.txt', at('l')).then(() => fs.readFileSync(at('l'))),
    stream: (fs, at) => text(fs.createReadStream(at('a.txt'))),
    'stream a missing file': (fs, at) => text(fs.createReadStream(at('none'))),
    'file handle': async (fs, at) => {
      const file = await fs.open(at('a.txt'));
      return file.readFile('utf8').finally(() => file.close());
    },
  };

  test.for(Object.entries(steps))('%s', async ([, step]) => {
    const folder = realFolder();
    const at = (path: string) => join(folder, path);
    const run = async (fs: Parameters<Step>[0]) => {
      fs.mkdirSync(at('sub'), { recursive: true });
      fs.writeFileSync(at('a.txt'), 'héllo');
      fs.writeFileSync(at('sub/b.txt'), 'b');
      const outcome = await Promise.resolve(step(fs, at)).catch((error) => ({ code: error.code }));
      return [outcome, fs.readdirSync(folder, { recursive: true }).map(String).toSorted()];
    };
    using mocker = new Mocker();
    addFileSystem(mocker, 'fs');

    const inMemory = await run(mocker.getObject('fs'));
    expect(real.readdirSync(folder)).toEqual([]);
    expect(inMemory).toEqual(await run({ ...real, ...real.promises } as never));
  });
});

test('cannot see a real file', () => {
  const path = join(realFolder(), 'real.txt');
  real.writeFileSync(path, 'real');
  expect(addFileSystem(new Mocker()).fs.existsSync(path)).toBe(false);
});

test('a token with no type takes callbacks and gives promises, also under fake timers', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  using mocker = new Mocker({ preset: 'strict' });
  addFileSystem(mocker, 'fs', { files: { '/a': 'hi' } });
  const fs = mocker.getObject<typeof real>('fs');

  expect(await new Promise((done) => fs.readFile('/a', 'utf8', (_, s) => done(s)))).toBe('hi');
  expect(await fs.promises.readFile('/a', 'utf8')).toBe('hi');
  expect(await mocker.getObject<typeof real.promises>('fs').readFile('/a', 'utf8')).toBe('hi');
});

test('a mocker has one volume, and shares it with no other', async () => {
  const mocker = new Mocker();
  const files = addFileSystem(mocker, FS, { files: { '/a': 'a' } });
  addFileSystem(mocker, PROMISES, { files: { '/b': 'b' } });
  await mocker.getObject(PROMISES).writeFile('/c', mocker.getObject(FS).readFileSync('/b'));

  expect(files.toJSON()).toEqual({ '/a': 'a', '/b': 'b', '/c': 'b' });
  expect(addFileSystem(new Mocker(), FS).toJSON()).toEqual({});
});

test('text, bytes and empty folders come back as they went in', () => {
  const given = { '/x/a': 'é', '/x/b': Buffer.from([255, 0]), '/x/empty': '', '/y': null };
  const files = addFileSystem(new Mocker(), { files: given });

  expect(files.toJSON()).toEqual(given);
  expect(files.toJSON({ under: '/y' })).toEqual({});
  expect(() => files.toJSON({ under: '/z' })).toThrow(/ENOENT/);
  expect(() => files.toJSON('/x' as never)).toThrow(invalid(/under/));
  expect(JSON.parse(JSON.stringify({ files })).files['/x/a']).toBe('é');
});

test('relative paths start at the working directory', () => {
  const files = addFileSystem(new Mocker(), { files: { 'config/a.json': '{}' } });
  expect(files.fs.readFileSync(join(process.cwd(), 'config/a.json'), 'utf8')).toBe('{}');
  expect(files.toJSON({ under: '.' })).toEqual({ 'config/a.json': '{}' });
});

test('the working and the temporary folder exist, and are not listed while empty', async () => {
  const { fs, ...files } = addFileSystem(new Mocker());
  expect(fs.readdirSync('/')).toEqual([]);
  await fs.promises.writeFile('out.txt', 'x');
  fs.rmdirSync(await fs.promises.mkdtemp(join(tmpdir(), 'job-')));
  expect(files.toJSON()).toEqual({ [join(process.cwd(), 'out.txt')]: 'x' });
});

test('watch works in both styles, and ends at dispose', async () => {
  const mocker = new Mocker();
  const { fs } = addFileSystem(mocker, 'fs', { files: { '/a': '' } });
  const seen = vi.fn();
  mocker.getObject<typeof real>('fs').watch('/a').on('change', seen);
  const events = mocker.getObject<typeof real.promises>('fs').watch('/a');
  const next = events[Symbol.asyncIterator]().next();
  fs.appendFileSync('/a', 'x');
  expect((await next).value).toEqual({ eventType: 'change', filename: 'a' });
  expect(seen).toHaveBeenCalled();

  mocker.dispose();
  seen.mockClear();
  fs.appendFileSync('/a', 'y');
  await new Promise(setImmediate);
  expect(seen).not.toHaveBeenCalled();
});

test.for<[unknown, RegExp]>([
  [{ file: {} }, /no option 'file'/],
  [{ files: ['/a'] }, /option files/],
  [{ files: new Map() }, /option files/],
  [{ files: { '/a': { b: 'c' } } }, /whole path/],
  [{ files: { '/a': undefined } }, /text, bytes/],
  [{ files: { '/a/': 'x' } }, /no file name/],
  [{ files: { '/a': 'x', '/a/b': 'y' } }, /cannot create '\/a\/b'/],
  [{ files: { '/a/b': 'y', '/a': 'x' } }, /cannot create '\/a'/],
])('refuses %o', ([options, message]) => {
  expect(() => addFileSystem(new Mocker(), FS, options as never)).toThrow(invalid(message));
});
