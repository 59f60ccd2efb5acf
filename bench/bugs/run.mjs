// Plants each bug in a copy of a sample, and counts the bugs that each library's tests catch.
// bench/README.md has the method.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { root } from '../../scripts/entries.mjs';
import generateClients from '../../scripts/prisma.mjs';
import { toolPath } from '../../scripts/tools.mjs';
import { LATER, bugs, services } from './bugs.mjs';

const PEERS = ['@suites/unit@3.1.1', '@suites/doubles.vitest@3.1.0', 'vitest-mock-extended@6.0.1'];
/** Suites takes the first adapter that is installed, so each DI library has a project of its own. */
const ADAPTERS = {
  inversify: '@suites/di.inversify@3.0.1 inversify@6.2.2',
  nest: '@suites/di.nestjs@3.1.0',
};
const CONTENDERS = [
  { name: 'mockwire', tests: 'mockwire', doubts: 'fail' },
  { name: 'mockwire, doubts off', tests: 'mockwire', doubts: 'off' },
  { name: 'Suites', tests: 'suites' },
  { name: 'vitest-mock-extended', tests: 'extended' },
];

const planted = Object.entries(bugs).flatMap(([kind, list]) =>
  list.map(([service, right, wrong]) => ({ kind, service, right, wrong })),
);
// A library whose tests fail on the right code would seem to catch every bug.
const controls = Object.keys(services).map((service) => ({ service }));
const cases = [...planted, ...controls].map((each, index) => ({ ...each, id: `case-${index}` }));

generateClients();
execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: root });
const folder = mkdtempSync(join(realpathSync(tmpdir()), 'mockwire-bugs-'));
try {
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  for (const project of Object.keys(ADAPTERS)) createProject(project);
  for (const each of cases) plant(each);
  report(CONTENDERS.map((contender) => ({ ...contender, failed: failingCases(contender) })));
} finally {
  rmSync(folder, { recursive: true });
}

function createProject(project) {
  const cwd = join(folder, project);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  const packages = [...PEERS, ADAPTERS[project]].join(' ');
  execSync(`npm install --ignore-scripts --legacy-peer-deps --no-audit ${packages}`, { cwd });
  for (const name of ['dist', 'package.json'])
    cpSync(join(root, name), join(cwd, 'node_modules/mockwire', name), { recursive: true });
  cpSync(join(import.meta.dirname, 'project'), cwd, { recursive: true });
}

function plant({ id, service, right, wrong }) {
  const { project, sample, file } = services[service];
  const target = join(folder, project, id);
  cpSync(join(root, 'samples', sample, 'src'), join(target, 'src'), { recursive: true });
  if (sample === 'nest-prisma')
    symlinkSync(join(root, 'samples', sample, 'prisma'), join(target, 'prisma'), 'junction');
  cpSync(join(import.meta.dirname, 'tests', service), target, { recursive: true });
  if (right === undefined) return;
  const path = join(target, 'src', file);
  const source = readFileSync(path, 'utf8');
  if (source.split(right).length !== 2) throw new Error(`${file} must have this once: ${right}`);
  writeFileSync(path, source.replace(right, () => wrong) + LATER);
}

function failingCases({ name, tests, doubts }) {
  const failed = new Set();
  for (const project of Object.keys(ADAPTERS)) {
    const cwd = join(folder, project);
    const args = [
      toolPath('vitest'),
      'run',
      `${tests}.test`,
      '--reporter=json',
      '--outputFile=out',
    ];
    rmSync(join(cwd, 'out'), { force: true });
    spawnSync(process.execPath, args, { cwd, env: { ...process.env, DOUBTS: doubts ?? '' } });
    for (const file of JSON.parse(readFileSync(join(cwd, 'out'), 'utf8')).testResults) {
      const id = basename(dirname(file.name));
      const isControl = cases.find((each) => each.id === id).kind === undefined;
      if (file.assertionResults.length === 0 || (isControl && file.status !== 'passed')) {
        const messages = file.assertionResults.flatMap((test) => test.failureMessages);
        throw new Error(
          `${name} cannot run ${file.name}:\n${file.message}\n${messages.join('\n')}`,
        );
      }
      if (file.status !== 'passed') failed.add(id);
    }
  }
  return failed;
}

function report(results) {
  const all = cases.filter(({ kind }) => kind !== undefined);
  const counts = (some) => ({
    bugs: some.length,
    ...Object.fromEntries(
      results.map(({ name, failed }) => [name, some.filter(({ id }) => failed.has(id)).length]),
    ),
  });
  const rows = Object.keys(bugs).map((kind) => [kind, counts(all.filter((b) => b.kind === kind))]);
  console.table({ ...Object.fromEntries(rows), all: counts(all) });
  for (const { name, failed } of results) {
    console.log(`\nMissed by ${name}:`);
    for (const { id, kind, service, wrong } of all)
      if (!failed.has(id)) console.log(`  ${service}, ${kind}: ${wrong.replace(/\s+/g, ' ')}`);
  }
}
