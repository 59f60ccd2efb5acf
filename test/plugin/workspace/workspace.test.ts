import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { aliasesAsPaths, type Alias } from '../../../src/plugin/runners/vite/aliases.js';
import { isVariableStatement } from '../../../src/plugin/compiler.js';
import { Workspace } from '../../../src/plugin/types/workspace/index.js';
import { writeFiles, type Files } from '../folder.js';

vi.setConfig({ testTimeout: 60_000 });

function open(files: Files, tsconfig?: string, aliases?: (root: string) => Alias[]) {
  const root = writeFiles(files);
  const paths = aliases && aliasesAsPaths(aliases(root), root);
  const workspace = new Workspace({ root, tsconfig, aliases: paths });
  onTestFinished(() => workspace.close());
  return {
    root,
    workspace,
    /** The type of the file's last variable. */
    probe: (file: string, code?: string) => {
      const { checker, sourceFile } = workspace.contextFor(join(root, file), code);
      const statement = [...sourceFile.statements].findLast(isVariableStatement)!;
      const type = checker.getTypeAtLocation(statement.declarationList.declarations[0].name);
      return checker.typeToString(type!);
    },
    dependencies: (file: string) =>
      workspace.graph.dependenciesOf(join(root, file)).map((each) => relative(root, each)),
    reaches: (file: string) => workspace.graph.reachesMockwire(join(root, file)),
  };
}

const PORT = 'export interface Port { id: 42 }';
const using = (from: string) => `import type { Port } from '${from}'; export let x: Port['id'];`;
const config = (compilerOptions: object, rest = {}) => ({ compilerOptions, ...rest });
const library = config({ composite: true, outDir: 'dist', rootDir: 'src' }, { include: ['src'] });

// In each layout, test/a.test.ts takes its type from the file named first.
const layouts: Record<string, [string, Files]> = {
  'no tsconfig': ['port.ts', { 'port.ts': PORT, 'test/a.test.ts': using('../port') }],
  'a test outside include, with no extension under nodenext': [
    'src/port.ts',
    {
      'package.json': { type: 'module' },
      'tsconfig.json': config({ module: 'nodenext' }, { include: ['src'] }),
      'src/port.ts': PORT,
      'test/a.test.ts': using('../src/port'),
    },
  ],
  'paths from an extended file': [
    'src/port.ts',
    {
      'config/base.json': config({ paths: { '@/*': ['../src/*'] } }),
      'tsconfig.json': { extends: './config/base' },
      'src/port.ts': PORT,
      'test/a.test.ts': using('@/port'),
    },
  ],
  'baseUrl among options that TypeScript 7 dropped': [
    'src/ports/port.ts',
    {
      'tsconfig.json': config({
        baseUrl: 'src',
        paths: { '@/*': ['ports/*'] },
        target: 'es3',
        lib: ['es5'],
        module: 'amd',
        moduleResolution: 'node',
        importsNotUsedAsValues: 'error',
        esModuleInterop: false,
      }),
      'src/ports/port.ts': PORT,
      'src/barrel/index.ts': "export * from '@/port';",
      'test/a.test.ts': using('barrel'),
    },
  ],
  'a deep import past exports under node10': [
    'node_modules/lib/dist/port.d.ts',
    {
      'tsconfig.json': config({ moduleResolution: 'node10' }),
      'node_modules/lib/package.json': { name: 'lib', exports: './dist/index.js' },
      'node_modules/lib/dist/port.d.ts': PORT,
      'test/a.test.ts': using('lib/dist/port'),
    },
  ],
  'a solution-style tsconfig': [
    'src/port.ts',
    {
      'tsconfig.json': { files: [], references: [{ path: 'node.json' }, { path: 'app.json' }] },
      'node.json': { include: ['vite.config.ts'] },
      'app.json': config({ paths: { '@/*': ['./src/*'] } }, { include: ['src', 'test'] }),
      'vite.config.ts': 'export {};',
      'src/port.ts': PORT,
      'test/a.test.ts': using('@/port'),
    },
  ],
  'a tsconfig.spec.json that nothing references': [
    'src/port.ts',
    {
      'tsconfig.json': { include: ['src'] },
      'tsconfig.spec.json': config({ paths: { '@/*': ['./src/*'] } }, { include: ['test'] }),
      'src/port.ts': PORT,
      'test/a.test.ts': using('@/port'),
    },
  ],
  'an unbuilt workspace reference with its own baseUrl': [
    'lib/src/ports/port.ts',
    {
      'tsconfig.json': { include: ['test'], references: [{ path: 'lib' }] },
      'lib/package.json': { name: '@shop/lib', types: 'dist/index.d.ts' },
      'lib/tsconfig.json': config(
        { ...library.compilerOptions, baseUrl: 'src', moduleResolution: 'node' },
        { include: ['src'] },
      ),
      'lib/src/index.ts': "export * from 'ports/port';",
      'lib/src/ports/port.ts': PORT,
      'node_modules/@shop/lib': '-> lib',
      'test/a.test.ts': using('@shop/lib'),
    },
  ],
  'a reference whose build is out of date': [
    'lib/src/index.ts',
    {
      'tsconfig.json': { include: ['test'], references: [{ path: 'lib' }] },
      'lib/package.json': { name: 'lib', types: 'dist/index.d.ts' },
      'lib/tsconfig.json': library,
      'lib/src/index.ts': PORT,
      'lib/dist/index.d.ts': PORT.replace('42', '1'),
      'node_modules/lib': '-> lib',
      'test/a.test.ts': using('lib'),
    },
  ],
  'a workspace package that exports its source': [
    'lib/index.mts',
    {
      'lib/package.json': { name: 'lib', exports: './index.mts' },
      'lib/index.mts': PORT,
      'node_modules/lib': '-> lib',
      'test/a.test.ts': using('lib'),
    },
  ],
  'a global from a package that only another file imports': [
    'node_modules/lib/index.d.ts',
    {
      'node_modules/lib/index.d.ts':
        'export let a: 1; declare global { interface Port { id: 42 } }',
      'src/main.ts': "import { a } from 'lib';",
      'test/a.test.ts': "export let x: Port['id'];",
    },
  ],
  'a global that nothing imports': [
    'src/globals.d.ts',
    {
      'tsconfig.json': { include: ['src'] },
      'src/globals.d.ts': 'interface Port { id: 42 }',
      'test/a.test.ts': "export let x: Port['id'];",
    },
  ],
};

test.for(Object.entries(layouts))('finds types with %s', ([, [source, files]]) => {
  const { root, workspace, probe, dependencies } = open(files);
  expect(probe('test/a.test.ts')).toBe('42');
  if (source.startsWith('node_modules')) return;
  expect(dependencies('test/a.test.ts')).toContain(source);
  writeFiles({ [source]: (files[source] as string).replace('42', '43') }, root);
  workspace.invalidate(join(root, source), 'update');
  expect(probe('test/a.test.ts')).toBe('43');
});

test('loads @types, and keeps null and undefined under a loose tsconfig', () => {
  const { probe } = open({
    'tsconfig.json': config({ strict: false, strictNullChecks: false }),
    'node_modules/@types/shop/index.d.ts': 'interface Port { id?: 42 | null }',
    'a.ts': "export let x: Port['id'];",
  });
  expect(probe('a.ts')).toBe('42 | null | undefined');
});

test('takes every kind of script outside include, without a new program for each', () => {
  const names = ['a.test.ts', 'b.test.tsx', 'c.test.mts', 'd.test.cts'];
  const { root, workspace, probe } = open({
    'tsconfig.json': { include: ['port.ts'] },
    'port.ts': PORT,
    ...Object.fromEntries(names.map((name) => [name, `import 'mockwire'; ${using('./port')}`])),
  });
  const checkers = names.map((name) => {
    expect(probe(name)).toBe('42');
    return workspace.contextFor(join(root, name)).checker;
  });
  expect(new Set(checkers).size).toBe(2);
});

test('follows Vite aliases', () => {
  const { probe } = open(
    { 'src/port.ts': PORT, 'a.ts': using('@/port'), 'b.ts': using('~port'), 'c.ts': using('p') },
    undefined,
    (root) => [
      { find: '@', replacement: join(root, 'src') },
      { find: /^~/, replacement: join(root, 'src/') },
      { find: /^p$/, replacement: '/src/port.ts' },
    ],
  );
  expect(['a.ts', 'b.ts', 'c.ts'].map((name) => probe(name))).toEqual(['42', '42', '42']);
});

test('reads changed code for one call only', () => {
  const { probe } = open({ 'port.ts': PORT, 'a.ts': 'export let x: 1;' });
  expect(probe('a.ts', using('./port'))).toBe('42');
  expect(probe('a.ts')).toBe('1');
});

test('loads one file first, and sees an edit that makes another one matter', () => {
  const { root, workspace, probe } = open({
    'other.ts': 'export {};',
    'a.ts': 'declare global { interface Port { id: 42 } } export let x: Port[keyof Port];',
  });
  const { program } = workspace.contextFor(join(root, 'a.ts'));
  expect(program.getSourceFile(join(root, 'other.ts'))).toBeUndefined();
  writeFiles({ 'other.ts': 'export {}; declare global { interface Port { more: 43 } }' }, root);
  workspace.invalidate(join(root, 'other.ts'), 'update');
  expect(probe('a.ts')).toBe('42 | 43');
});

test("the first program holds the run's tests that use mockwire, and no others", () => {
  const typed = `import 'mockwire'; ${using('./port')}`;
  const root = writeFiles({
    'tsconfig.json': { exclude: ['outside.test.ts'] },
    'port.ts': PORT,
    'a.test.ts': typed,
    'b.test.ts': typed,
    'idle.test.ts': typed,
    'plain.test.ts': using('./port'),
    'outside.test.ts': typed,
  });
  const path = (name: string) => join(root, `${name}.test.ts`);
  const workspace = new Workspace({
    root,
    testFiles: () => ['a', 'b', 'plain', 'outside'].map(path),
  });
  onTestFinished(() => workspace.close());

  const { program, checker } = workspace.contextFor(path('a'));
  const loaded = program.getSourceFileNames().filter((file) => file.endsWith('.test.ts'));
  expect(loaded.toSorted()).toEqual([path('a'), path('b')]);
  expect(workspace.contextFor(path('b')).checker).toBe(checker);
  expect(workspace.contextFor(path('idle')).checker).not.toBe(checker);
});

test('sees created and deleted files', () => {
  const { root, workspace, probe } = open({ 'port/index.ts': PORT, 'a.ts': using('./port') });
  expect(probe('a.ts')).toBe('42');
  writeFiles({ 'port.ts': PORT.replace('42', '43') }, root);
  workspace.invalidate(join(root, 'port.ts'), 'create');
  expect(probe('a.ts')).toBe('43');
  rmSync(join(root, 'port.ts'));
  workspace.invalidate(join(root, 'port.ts'), 'delete');
  expect(probe('a.ts')).toBe('42');
});

describe('the tsconfig', () => {
  test('can be named, and is a dependency with what it extends', () => {
    const files = {
      'tsconfig.json': {},
      'base.json': config({ paths: { p: ['./port.ts'] } }),
      'other.json': { extends: './base.json' },
      'port.ts': PORT,
      'a.ts': using('p'),
    };
    const { probe, dependencies } = open(files, 'other.json');
    expect(probe('a.ts')).toBe('42');
    expect(dependencies('a.ts')).toEqual(['port.ts', 'other.json', 'base.json']);
  });

  test.for<[string, Files, string?]>([
    ['is missing', {}, 'tsconfig.json'],
    ['is not JSON', { 'tsconfig.json': '{ "compilerOptions": ' }],
    ['extends nothing', { 'tsconfig.json': { extends: './gone.json' } }],
  ])('is refused when it %s', ([, files, tsconfig]) => {
    const { probe } = open({ ...files, 'a.ts': 'export let x: 1;' }, tsconfig);
    expect(() => probe('a.ts')).toThrow(expect.objectContaining({ code: 'INVALID_TSCONFIG' }));
  });
});

test('knows which files reach mockwire', () => {
  const { reaches } = open({
    'kit.ts': "import './cycle.js'; import './deep.js';",
    'cycle.ts': "import './kit.js';",
    'deep.ts': "export { mockerTest } from 'mockwire/vitest';",
    'node_modules/kit/package.json': { name: 'kit', peerDependencies: { mockwire: '*' } },
    'node_modules/kit/index.d.ts': 'export {};',
    'installed.ts': "import 'kit';",
    'plain.test.ts': "import 'node:fs'; import 'mockwire-like';",
  });
  expect(['kit.ts', 'cycle.ts', 'installed.ts', 'plain.test.ts'].filter(reaches)).toEqual([
    'kit.ts',
    'cycle.ts',
    'installed.ts',
  ]);
});

test('a global mocker reaches tests, not source', () => {
  const { reaches } = open({
    'setup.ts': "import { Mocker } from 'mockwire'; declare global { var mocker: Mocker }",
    'a.ts': 'export {};',
    'a.test.ts': 'export {};',
  });
  expect(['a.ts', 'a.test.ts'].filter(reaches)).toEqual(['a.test.ts']);
});
