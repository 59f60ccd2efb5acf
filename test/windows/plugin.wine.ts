import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles, type Files } from '../plugin/folder.js';
import { node, work } from './wine.js';

const MODULES = 'C:/Work/node_modules';
const compilerOptions = { module: 'commonjs', esModuleInterop: true, lib: ['es2022'], types: [] };

const RUNNERS = {
  Vitest: [`${MODULES}/vitest/vitest.mjs`, 'run', '--globals'],
  Jest: [`${MODULES}/jest/bin/jest.js`, '--runInBand', '--no-watchman'],
  register: ['--import', 'mockwire/register', 'src/a.test.ts'],
};

/** The test prints a value, under any runner. */
const printing = (imports: string, value: string) => `${imports}
  const { test = (_: string, body: () => void) => body() } = globalThis as any;
  test('prints', () => console.log('value=' + JSON.stringify(${value}) + ';'));`;

const level = (from: string) =>
  printing(
    `import { Mocker } from 'mockwire';\nimport type { Stock } from '${from}';`,
    'new Mocker().getObject<Stock>().level()',
  );

/** A project in `C:\Work\<name>\App`. Its capitals differ from the checker's own form of the path. */
function project(name: string, files: Files) {
  return writeFiles(
    {
      'package.json': { name: 'app', jest: { transform: { '\\.ts$': 'mockwire/jest-transform' } } },
      'vitest.config.mjs':
        "import mockwire from 'mockwire/vite';\nexport default { plugins: [mockwire()] };",
      'tsconfig.json': { compilerOptions },
      'node_modules/.keep': '',
      ...files,
    },
    join(work, name, 'App'),
  );
}

/** The files of the cache, each with its time. */
function cacheOf(app: string) {
  const folder = join(app, 'node_modules/.cache/mockwire');
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(
    (name) => `${name} ${statSync(join(folder, name)).mtimeMs}`,
  );
}

test.each(['Vitest', 'Jest'] as const)(
  '%s sees a new file in a new subfolder of an included sibling',
  async (runner) => {
    const app = project(`Sibling${runner}`, {
      'tsconfig.json': { compilerOptions, include: ['src', '../Types'] },
      '../Types/flags.d.ts': 'interface Flags {}',
      'src/Stock.ts':
        'export interface Stock { level(): Flags extends { on: true } ? string : number }',
      'src/a.test.ts': level('./Stock'),
    });
    expect(await node(app, ...RUNNERS[runner])).toContain('value=0;');
    expect(cacheOf(app)).not.toEqual([]);

    writeFiles({ '../Types/More/on.d.ts': 'interface Flags { on: true }' }, app);
    expect(await node(app, ...RUNNERS[runner])).toContain('value="";');
  },
);

test("a file with no tsconfig above it does not get one from the drive's root", async () => {
  const app = project('Root', {
    'tsconfig.spec.json': { compilerOptions },
    '../Shared/stock.ts': "export * from './more';\nexport interface Stock { level(): number }",
    '../Shared/more.ts': 'export {};',
    'src/a.test.ts': `import '../../Shared/stock';\n${level('../../Shared/stock')}`,
  });
  // On Windows, `C:` alone means the current folder, which holds these two configurations.
  expect(await node(app, ...RUNNERS.register)).toContain('value=0;');
});

test('the cache is written and used beside reparse points', async () => {
  const app = project('Reparse', {
    // Wine shows a link to a folder as a reparse point that cannot be read as a link, like OneDrive's.
    '../Synced/notes.txt': '',
    '../OneDrive': '-> ../Synced',
    Documents: '-> ../Synced',
    'src/stock.ts': 'export interface Stock { level(): number }',
    'src/a.test.ts': level('./stock'),
  });
  expect(await node(app, ...RUNNERS.Vitest)).toContain('value=0;');
  const written = cacheOf(app);
  expect(written).not.toEqual([]);

  expect(await node(app, ...RUNNERS.Vitest)).toContain('value=0;');
  expect(cacheOf(app)).toEqual(written);
});

test("a fixture of a dayjs value has the project's plugins", async () => {
  const app = project('Dayjs', {
    'src/a.test.ts': printing(
      `import dayjs, { type Dayjs } from 'dayjs';
      import utc from 'dayjs/plugin/utc';
      import { Fixture } from 'mockwire/fixtures';
      dayjs.extend(utc);`,
      'typeof new Fixture().create<{ at: Dayjs }>().at.utc',
    ),
  });
  expect(await node(app, ...RUNNERS.Vitest)).toContain('value="function";');
});
