// What TypeScript 7 does otherwise than TypeScript 5 must not show in a project that is written for 5.
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { createProject, type Project } from '../package/project.js';
import { SLOW } from '../package/run.js';

vi.setConfig({ testTimeout: SLOW, hookTimeout: SLOW });

let project: Project;

beforeAll(async () => {
  const install = ['jest@29', 'ts-jest@29', 'typescript@5.9', '@types/node@20', '@types/jest@29'];
  project = await createProject({ install: [...install, 'reflect-metadata@0.2'] });
});

function write(folder: string, compilerOptions: object, files: Record<string, string>) {
  project.write(`${folder}/package.json`, '{}');
  const tsconfig = { compilerOptions: { skipLibCheck: true, ...compilerOptions } };
  project.write(`${folder}/tsconfig.json`, JSON.stringify(tsconfig));
  for (const name in files) project.write(`${folder}/${name}`, files[name]);
}

const seenIn = (output: string) => JSON.parse(/seen (.*)/.exec(output)![1]);

describe('mockwire/register, under nodenext', () => {
  let expected: any;
  let seen: any;

  beforeAll(async () => {
    write(
      'node',
      { module: 'nodenext', outDir: 'out', allowJs: true },
      {
        'late.mjs': 'export const late = await Promise.resolve(1);',
        'plain.cts': 'const a = 2;\nmodule.exports = { a };\nexport {};',
        'loader.ts': `export const load = async () => (await import('./late.mjs')).late;
        export class Fields { unset?: number }`,
        'main.mts': `import { Fields, load } from './loader.js';
        import * as plain from './plain.cjs';
        const seen = { late: await load(), fields: Object.keys(new Fields()), a: (plain as any).a };
        console.log('seen', JSON.stringify(seen));`,
      },
    );
    await project.node('node_modules/typescript/bin/tsc', '-p', 'node');
    expected = seenIn(await project.node('node/out/main.mjs'));
    seen = seenIn(await project.node('--import', 'mockwire/register', 'node/main.mts'));
  });

  test.each([
    ['keeps import() in CommonJS', 'late', 1],
    ['takes the target that the module implies', 'fields', ['unset']],
    ['finds the names in module.exports', 'a', 2],
  ])('%s, as tsc does', (_title, name, value) => {
    expect(expected[name]).toEqual(value);
    expect(seen[name]).toEqual(value);
  });
});

function jest(rootDir: string, transformer: unknown) {
  const config = {
    rootDir,
    transform: { '\\.(ts|mjs)$': transformer },
    transformIgnorePatterns: ['/node_modules/(?!modern)'],
    modulePaths: ['<rootDir>'],
    cacheDirectory: `${project.folder}/node_modules/.cache/jest`,
  };
  return project.tryNode('node_modules/jest/bin/jest.js', '-i', '--config', JSON.stringify(config));
}

const checking = ['mockwire/jest-transform', { diagnostics: true }];

describe("Jest, under TypeScript 5's defaults", () => {
  const options = {
    module: 'commonjs',
    moduleResolution: 'node',
    target: 'es2023',
    baseUrl: '.',
    allowJs: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };

  beforeAll(() => {
    write('old', options, {
      'node_modules/modern/index.mjs': 'export const modern = 3;',
      'client.ts':
        'class Client { open = true }\nnamespace Client { export const version = 1; }\nexport = Client;',
      'made.ts': "import * as Client from './client';\nexport const made = new Client();",
      'script.ts': 'module.exports = (function () { return this === undefined; })();',
      'strict.ts':
        "'use strict';\nmodule.exports = (function () { return this === undefined; })();",
      'effect.js': '',
      'all.test.ts': `import 'reflect-metadata';
        import './effect';
        import * as Client from 'client';
        import { made } from './made';
        const Marked: ClassDecorator = () => {};
        @Marked class User { late: string; constructor(client: Client) {} }
        module Names { export const last = [1].findLast((each) => each); }
        const loose = (value) => value;
        const nothing: string = null;
        test('observes', () => {
          const seen = {
            parameter: Reflect.getMetadata('design:paramtypes', User)[0].name,
            open: made.open,
            strict: [require('./script'), require('./strict')],
            modern: require('modern/index.mjs').modern,
          };
          process.stdout.write('seen ' + JSON.stringify(seen) + '\\n');
        });`,
    });
  });

  test.each([['ts-jest'], ['mockwire/jest-transform'], [checking]])('%j', async (transformer) => {
    const { ok, output } = await jest('old', transformer);
    expect(ok, output).toBe(true);
    const expected = { parameter: 'Client', open: true, strict: [false, true], modern: 3 };
    expect(seenIn(output)).toEqual(expected);
  });
});

test('an import assertion compiles, as under ts-jest', async () => {
  const options = { module: 'esnext', moduleResolution: 'node', esModuleInterop: true };
  write(
    'asserted',
    { ...options, resolveJsonModule: true },
    {
      'data.json': '{ "a": 4 }',
      'a.test.ts': `import data from './data.json' assert { type: 'json' };
      test('reads', () => expect(data.a).toBe(4));`,
    },
  );
  for (const transformer of [['ts-jest', { diagnostics: false }], 'mockwire/jest-transform']) {
    const { ok, output } = await jest('asserted', transformer);
    expect(ok, output).toBe(true);
  }
});

test("diagnostics are those of the project's own options, as under ts-jest", async () => {
  write(
    'errors',
    { module: 'commonjs', target: 'es2020', noImplicitAny: true },
    {
      'untyped.js': 'exports.a = 1;',
      'a.test.ts': `import * as fs from 'fs'; const size: string = fs.statSync('.').size;
      import { a } from './untyped';
      const nothing: string = null;
      test('reads', () => expect('a'.replaceAll('a', 'b')).toBe(a));`,
    },
  );
  const errors = async (transformer: unknown) => {
    const { output } = await jest('errors', transformer);
    return stripVTControlCharacters(output).match(/\S+ - error TS\d+/g);
  };
  const expected = await errors('ts-jest');
  expect(expected).toHaveLength(3);
  expect(await errors(checking)).toEqual(expected);
});
