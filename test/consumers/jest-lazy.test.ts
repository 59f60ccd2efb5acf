// `lazyImports` on each supported Jest and with each compiler, beside NestJS and TypeORM.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { createConsumer, type Consumer } from './consumer.js';

const template = join(import.meta.dirname, 'projects/jest-lazy');
const load = createRequire(import.meta.url);
const base = load(join(template, 'jest.config.js'));
const withPackages = load(join(template, 'packages.config.js'));
const compilers = load(join(template, 'compilers.js'));

const older = ['typescript@4.9', '@types/node@16.11.7'];
const others = [
  '@swc/core@1',
  '@swc/jest@0.2',
  '@babel/core@7',
  '@babel/preset-typescript@7',
  '@babel/plugin-proposal-decorators@7',
  '@babel/plugin-transform-class-properties@7',
  '@babel/plugin-transform-modules-commonjs@7',
  'babel-plugin-transform-typescript-metadata@0.3',
];
const stacks = [
  { version: 27, install: ['ts-jest@27', ...older], names: ['ts-jest'] },
  { version: 28, install: older, names: ['built-in'] },
  { version: 29, install: older, names: ['built-in'] },
  {
    version: 30,
    install: ['ts-jest@29', 'typescript@5', '@types/node@20', ...others],
    names: ['built-in', 'ts-jest', 'swc', 'babel'],
  },
];

function configFor(name: string, lazyImports: unknown, more: object = {}): string[] {
  const options = { transformer: compilers[name], lazyImports };
  const transform = { '\\.ts$': ['mockwire/jest-transform', options] };
  return ['--no-watchman', '-i', '--config', JSON.stringify({ ...base, transform, ...more })];
}

/** A compiled package of two files, of which the second notes that it was loaded. */
function installPackage(project: Consumer, name: string, manifest: object) {
  const mark = 'Object.defineProperty(exports, "__esModule", { value: true });';
  project.write(`node_modules/${name}/package.json`, JSON.stringify({ name, ...manifest }));
  project.write(
    `node_modules/${name}/index.js`,
    `${mark}\nconst part_1 = require("./part");\nexports.read = () => part_1.value;`,
  );
  project.write(
    `node_modules/${name}/part.js`,
    `${mark}\nconsole.log("${name} loaded");\nexports.value = 1;`,
  );
}

describe.each(stacks)('Jest $version', ({ version, install, names }) => {
  let project: Consumer;
  const jest = (...args: string[]) => project.tool('jest', 'jest', ...args);
  const read = (name: string) => readFileSync(join(project.folder, name), 'utf8');

  beforeAll(async () => {
    const runner = [`jest@${version}`, `@types/jest@${version}`];
    project = await createConsumer('jest-lazy', [...runner, ...install]);
    installPackage(project, 'pure', { sideEffects: false });
    installPackage(project, 'silent', {});
  });

  // Babel compiles `export *` to a loop, which loads at once.
  const testsFor = (name: string) => (name === 'babel' ? '/test/(?!barrel\\.)' : '/test/');

  test.each(names)('passes the tests of the project with %s', async (name) => {
    const { output } = await jest(...configFor(name, true), testsFor(name));
    expect(output).toMatch(/Test Suites: +\d\d passed/);
  });

  test('defers the imports inside packages that allow it, and in no others', async () => {
    const { output } = await jest(...configFor(names[0], true), '/packages/');
    expect(output).toMatch(/Test Suites: +3 passed, 3 total/);
    expect(output).toContain('silent loaded');
    expect(output).not.toContain('pure loaded');
  });

  test('defers the imports inside any package that Jest hands over', async () => {
    const [[pattern, [path]]] = Object.entries<string[]>(withPackages.transform);
    const transform = {
      [pattern]: [path, { transformer: compilers[names[0]], lazyImports: true }],
    };
    const config = configFor(names[0], true, { ...withPackages, transform });
    const { output } = await jest(...config, '/test/', '/packages/');
    expect(output).toContain('PASS packages/packages.test.ts');
    expect(output).toMatch(/Test Suites: +\d\d passed/);
    expect(output).not.toMatch(/WARN|silent loaded/);
  });

  test.each(names)('reports the lines as written with %s', async (name) => {
    const { output } = await jest(...configFor(name, true), 'failing/lines');
    expect(output).toContain('broken.ts:1:');
    expect(new Set(output.match(/tickets\.ts:\d+/g))).toEqual(new Set(['tickets.ts:8']));
  });

  test.each(names)('fails a file that catches an error of loading with %s', async (name) => {
    const { output } = await jest(...configFor(name, true), 'failing/caught');
    expect(output).toMatch(/Test Suites: +1 failed, 1 total/);
    expect(output).toMatch(/JSON[^]*lazyImports put off the import of '.\/broken'/);
    expect(output).toMatch(/(uses|access) '?Square.*\s+lazyImports/);
  });

  test.each(['babel', 'v8'])('loads everything under coverage by %s', async (provider) => {
    const coverage = ['--coverage', `--coverageProvider=${provider}`];
    const { output } = await jest(...configFor(names[0], true), 'by-type', ...coverage);
    expect(output).toContain('● importing a class loads none of its dependencies');
    expect(output).toContain('smtp.ts');
  });

  test('names the option at a first use after the teardown', async () => {
    const testEnvironment = './failing/environment.js';
    const { output } = await jest(
      ...configFor(names[0], true, { testEnvironment }),
      'failing/late',
    );
    expect(read('late.txt')).toMatch(/lazyImports put off .*'.\/counter'.*Jest had ended/);
    expect(output).not.toContain('Warning');
  });

  describe.runIf(version === 30)('beside other settings', () => {
    test.each(names)('leaves the coverage of a loaded file as it is with %s', async (name) => {
      const summary = async (lazyImports: boolean) => {
        const coverage = ['--coverage', '--coverageReporters=json-summary'];
        const { ok, output } = await jest(
          ...configFor(name, lazyImports),
          'container',
          ...coverage,
        );
        expect(ok, output).toBe(true);
        return JSON.parse(read('coverage/coverage-summary.json'));
      };
      const lazy = await summary(true);
      expect(lazy.total.statements.total).toBeGreaterThan(30);
      expect(lazy).toEqual(await summary(false));
    });

    test('works with a transformer that makes no source map', async () => {
      const { output } = await jest(...configFor('unmapped', true), 'imports');
      expect(output).toMatch(/Tests: +1 passed, 1 total/);
    });

    test('is off by default', async () => {
      const { output } = await jest(...configFor('swc', undefined), 'by-type');
      expect(output).toContain('● importing a class loads none of its dependencies');
    });

    test('leaves the packages of a project without the option alone', async () => {
      const projects = [true, false].map((lazyImports) => ({
        ...JSON.parse(configFor('swc', lazyImports).at(-1)!),
        displayName: String(lazyImports),
      }));
      const config = JSON.stringify({ projects });
      const { output } = await jest('--no-watchman', '-i', '--config', config, 'packages/own');
      expect(output).toMatch(/Test Suites: +2 passed, 2 total/);
      expect(output.match(/pure loaded/g)).toHaveLength(1);
    });

    test('loads at once where Jest resets the modules before each test', async () => {
      const { output } = await jest(...configFor('swc', true, { resetModules: true }), 'live');
      expect(output).toContain('1 passed');
    });

    test('loads at once in a file that Node runs', async () => {
      const globalSetup = './global-setup.ts';
      const { output } = await jest(...configFor('swc', true, { globalSetup }), 'whole');
      expect(output).toContain('global set-up counted 1');
    });

    test('refuses ES modules', async () => {
      const config = configFor('built-in', true, { extensionsToTreatAsEsm: ['.ts'] });
      const flags = ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js'];
      const { output } = await project.tryNode(...flags, ...config, 'by-type');
      expect(output).toContain('The lazyImports option of mockwire/jest-transform needs CommonJS');
    });

    test('refuses a value that is no boolean', async () => {
      const { output } = await jest(...configFor('built-in', 'yes'), 'by-type');
      expect(output).toContain('must be true or false');
    });
  });
});
