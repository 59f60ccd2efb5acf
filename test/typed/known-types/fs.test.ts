import type * as fs from 'node:fs';
import type * as fsp from 'node:fs/promises';
import { Mocker } from 'mockwire';
import { addFileSystem } from 'mockwire/fs';
import { expect, test } from 'vitest';

type Picked = Pick<typeof fsp, 'readFile' | 'writeFile'>;
interface Reader {
  readFile(path: string): Promise<string>;
}

test('recognises both modules and their parts, and nothing that only looks like them', async () => {
  class Backup {
    constructor(
      readonly whole: typeof fs,
      readonly promises: typeof fsp,
      readonly part: Pick<typeof fs, 'existsSync'>,
      readonly alias: Picked,
      readonly reader: Reader,
      readonly readerPart: Pick<Reader, 'readFile'>,
    ) {}
  }
  using mocker = new Mocker();
  const files = addFileSystem(mocker, { files: { '/a': 'hi' } });
  const backup = mocker.createInstance(Backup);

  expect(backup.whole).toBe(files.fs);
  expect(backup.promises).toBe(files.fs.promises);
  expect(backup.part.existsSync('/a')).toBe(true);
  expect(await backup.alias.readFile('/a', 'utf8')).toBe('hi');
  expect(await backup.reader.readFile('/a')).toBe('');
  expect(await backup.readerPart.readFile('/a')).toBe('');
});

test('a type argument serves an interface of your own', async () => {
  interface Writer {
    writeFile(path: string, text: string): Promise<void>;
  }
  using mocker = new Mocker();
  const files = addFileSystem<Writer>(mocker);
  await mocker.getObject<Writer>().writeFile('/a', 'hi');
  expect(files.toJSON()).toEqual({ '/a': 'hi' });
});

test('refuses a type that node:fs does not fit', () => {
  interface Json extends Reader {
    readJson(path: string): unknown;
  }
  const mocker = new Mocker();
  addFileSystem<Json>(mocker);
  addFileSystem<typeof fsp.readFile>(mocker);
  expect(() => mocker.getObject<Json>()).toThrow(/node:fs has no readJson/);
  expect(() => mocker.getObject<typeof fsp.readFile>()).toThrow(/gives an object/);
});
