// A project's tests must see the same through mockwire/jest-transform as through its own transformer.
import { readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { createProject, type Project } from '../package/project.js';
import { SLOW } from '../package/run.js';

vi.setConfig({ testTimeout: SLOW, hookTimeout: SLOW });

const template = join(import.meta.dirname, 'projects/parity');
const JEST = 'node_modules/jest/bin/jest.js';
const { compilerOptions } = JSON.parse(readFileSync(join(template, 'tsconfig.json'), 'utf8'));
const ours = (transformer?: unknown) => ['mockwire/jest-transform', { transformer }];

let project: Project;

beforeAll(async () => {
  const install = ['jest@29', 'ts-jest@29', 'typescript@5', '@types/node@20'];
  install.push('reflect-metadata@0.2', '@swc/core@1', '@swc/jest@0.2');
  project = await createProject({ template, install });
});

function configure(options: object) {
  const tsconfig = { compilerOptions: { ...compilerOptions, ...options } };
  project.write('tsconfig.json', JSON.stringify(tsconfig));
}

async function observe(transformer: unknown, coverageProvider: string) {
  const read = (name: string) => JSON.parse(readFileSync(join(project.folder, name), 'utf8'));
  const config = {
    transform: { '\\.ts$': transformer },
    cacheDirectory: '<rootDir>/node_modules/.cache/jest',
    collectCoverage: true,
    collectCoverageFrom: ['src/{service,half,kinds}.ts'],
    coverageReporters: ['json-summary'],
    coverageProvider,
  };
  rmSync(join(project.folder, 'seen.json'), { force: true });
  await project.node(JEST, '-i', '--config', JSON.stringify(config));
  const { total: _total, ...files } = read('coverage/coverage-summary.json');
  const coverage: Record<string, any> = {};
  for (const file in files) coverage[relative(join(project.folder, 'src'), file)] = files[file];
  return { ...read('seen.json'), coverage };
}

const modern = { target: 'es2022', strict: true, esModuleInterop: true };

describe.each([
  ['the defaults of TypeScript 5', {}, 'babel', { namespace: 'function', maybe: ['String'] }],
  ['no interop', { ...modern, esModuleInterop: false }, 'v8', { namespace: 'function' }],
  ['interop', modern, 'babel', { namespace: 'object', colour: ['String'], maybe: ['Object'] }],
  ['isolatedModules', { ...modern, isolatedModules: true }, 'babel', { colour: ['Object'] }],
])('with %s', (_name, options, provider, known) => {
  let expected: any;

  beforeAll(async () => {
    configure(options);
    expected = await observe('ts-jest', provider);
  });

  test('ts-jest gives what the options ask for', () => {
    expect(expected).toMatchObject({ ...known, hoisted: 'mocked' });
    expect(expected.coverage['service.ts'].branches.pct === 100).toBe(
      !('isolatedModules' in options),
    );
    expect(expected.coverage['half.ts'].branches.pct).toBeLessThan(100);
  });

  test('the built-in compiler gives the same', async () => {
    expect(await observe(ours(), provider)).toEqual(expected);
  });

  test('ts-jest behind the plugin gives the same', async () => {
    expect(await observe(ours('ts-jest'), provider)).toEqual(expected);
  });
});

test("ts-jest's own options reach it", async () => {
  configure(modern);
  const seen = await observe(ours(['ts-jest', { tsconfig: { esModuleInterop: false } }]), 'babel');
  expect(seen.namespace).toBe('function');
});

test.each(['babel', 'v8'])(
  '@swc/jest behind the plugin gives the same under %s',
  async (provider) => {
    configure(modern);
    const jsc = {
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
    };
    const swc = ['@swc/jest', { jsc }];
    const expected = await observe(swc, provider);
    expect(await observe(ours(swc), provider)).toEqual(expected);
  },
);

test('ts-jest still reports type errors in a rewritten ES module', async () => {
  configure({ ...modern, module: 'esnext', moduleResolution: 'node' });
  const code = "import { Mocker } from 'mockwire';\nexport const date: Date = new Mocker();";
  project.write('mistyped.ts', code);
  const config = JSON.stringify({
    transform: { '\\.ts$': ours(['ts-jest', { useESM: true }]) },
    extensionsToTreatAsEsm: ['.ts'],
    testRegex: 'mistyped',
  });
  const { output } = await project.tryNode('--experimental-vm-modules', JEST, '--config', config);
  expect(stripVTControlCharacters(output)).toContain('mistyped.ts:2:14 - error TS2740');
});

test("an edited enum changes another file's metadata past the cache", async () => {
  configure(modern);
  expect((await observe(ours(), 'babel')).colour).toEqual(['String']);
  const kinds = readFileSync(join(template, 'src/kinds.ts'), 'utf8');
  project.write('src/kinds.ts', kinds.replace("Red = 'red'", 'Red = 1'));
  expect((await observe(ours(), 'babel')).colour).toEqual(['Number']);
});
