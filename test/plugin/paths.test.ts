import { expect, test } from 'vitest';
import {
  absolutePath,
  canHoldSocket,
  fileNameOf,
  foldersAbove,
  isAbsolutePath,
  isInside,
  joinPath,
  relativePath,
  socketIn,
} from '../../src/plugin/paths.js';

test.each([
  ['/app/src/a.ts', ['/app/src', '/app', '/']],
  ['C:/app/a.ts', ['C:/app', 'C:/']],
  ['c:\\app\\a.ts', ['c:/app', 'c:/']],
  ['\\\\host\\share\\app\\a.ts', ['//host/share/app', '//host/share/']],
])('the folders above %s end at its root', (file, folders) => {
  expect(foldersAbove(file)).toEqual(folders);
});

test.each([
  ['C:/app', '../types', 'C:/types'],
  ['C:\\app', '..\\..\\types', 'C:/types'],
  ['C:/', 'tsconfig.json', 'C:/tsconfig.json'],
  ['//host/share/app', '../types', '//host/share/types'],
])('from %s, %s leads to %s', (folder, path, expected) => {
  expect(absolutePath(path, folder)).toBe(expected);
  expect(joinPath(folder, path)).toBe(expected);
});

test('an absolute path leads to itself', () => {
  expect(absolutePath('D:\\types', 'C:/app')).toBe('D:/types');
  expect(absolutePath('/types', '/app')).toBe('/types');
  expect(['/a', 'C:/a', 'C:\\a', '\\\\host\\share'].every(isAbsolutePath)).toBe(true);
  expect(['a', './a', 'C:', 'C:a', 'node:fs'].some(isAbsolutePath)).toBe(false);
});

test.each([
  ['/app', '/app/a.ts', true],
  ['/app', '/app/..a.ts', true],
  ['/', '/a.ts', true],
  ['/app', '/app', false],
  ['/app', '/apple/a.ts', false],
  ['/app', '/App/a.ts', false],
  ['C:/', 'C:/a.ts', true],
  ['c:/app', 'C:\\App\\a.ts', true],
  ['C:/app', 'D:/app/a.ts', false],
])('that %s holds %s is %s', (folder, path, expected) => {
  expect(isInside(folder, path)).toBe(expected);
});

test('the way between two paths has forward slashes', () => {
  expect(relativePath('C:\\app\\test', 'c:/app/src/A.ts')).toBe('../src/A.ts');
});

test("a socket's address is limited in bytes, but a pipe is not named by its whole folder", () => {
  expect(canHoldSocket(`/${'e'.repeat(60)}`)).toBe(true);
  expect(canHoldSocket(`/${'é'.repeat(60)}`)).toBe(false);
  expect(socketIn(`C:\\${'e'.repeat(200)}\\own`)).toBe('\\\\.\\pipe\\own');
});

test("a checker's path gives the name as it is spelt", () => {
  const names = ['C:/App/Day.d.ts', '/app/a.ts', '/app/A.ts'];
  const program = { getSourceFileNames: () => names };
  const paths = ['c:/app/day.d.ts', '/app/a.ts', '/app/A.ts'];
  expect(paths.map((path) => fileNameOf(program, path))).toEqual(names);
});
