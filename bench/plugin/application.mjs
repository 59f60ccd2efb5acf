// Writes the generated application with its tests, and counts its shape.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { toolPath } from '../../scripts/tools.mjs';
import { median } from '../compare/report.mjs';
import { domainFiles, FEATURES, INJECTED, kernel, lowerFirst } from './templates.mjs';
import { OWN_PARAMETERS, prismaSchema, usedBy } from './templates.mjs';

const SUITE_FILES = 8;

/** The indexes of that many features, spread evenly over a domain. */
const spread = (count) =>
  Array.from({ length: count }, (_, i) => Math.round(((i + 0.5) * FEATURES.length) / count));

/** The settings that matter here are those of a new NestJS 11 project. */
const compilerOptions = {
  target: 'es2023',
  module: 'nodenext',
  isolatedModules: true,
  esModuleInterop: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  strictNullChecks: true,
  skipLibCheck: true,
};

/** Gives the folder of a Prisma client that has a model for each feature. */
export function generatePrisma(folder, libraries) {
  write(folder, { 'schema.prisma': prismaSchema });
  // Generating runs no schema engine, but Prisma downloads one unless it is given some executable.
  const env = {
    ...process.env,
    CHECKPOINT_DISABLE: '1',
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  };
  const args = [toolPath('prisma', 'prisma', libraries), 'generate', '--schema=schema.prisma'];
  execFileSync(process.execPath, args, {
    cwd: folder,
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return join(folder, 'client');
}

/** Gives an application for runners.mjs. Each set of tests is repeated in every domain. */
export function writeApplication(folder, { domains, libraries, prisma }) {
  write(folder, {
    'package.json': '{ "name": "generated", "private": true }',
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src', 'test'] }),
    'tsconfig.whole.json': JSON.stringify({
      extends: './tsconfig.json',
      compilerOptions: { isolatedModules: false },
    }),
    'vitest.config.mjs':
      "import swc from 'unplugin-swc';\nexport default { plugins: [swc.vite()] };\n",
  });
  write(join(folder, 'src'), sources(domains));
  cpSync(prisma, join(folder, 'src/prisma'), { recursive: true });

  const subjects = (count) =>
    domainNames(domains).flatMap((domain) => spread(count).map((index) => subject(domain, index)));
  return {
    folder,
    libraries,
    jest: { testEnvironment: 'node', roots: ['src', 'test'] },
    tsconfigs: {
      isolated: join(folder, 'tsconfig.json'),
      whole: join(folder, 'tsconfig.whole.json'),
    },
    edited: `src/${domainNames(1)[0]}/${FEATURES[spread(1)[0]]}/service.ts`,
    subjects: { one: subjects(1), many: subjects(SUITE_FILES) },
  };
}

/** How many modules the median service loads, with and without the imports for metadata. */
export function countShape() {
  const files = sources(1);
  const importsOf = (file, injected) =>
    (files[file] ?? '').split('\n').flatMap((line) => {
      const path = /^(?:import \{|export \*).* from '(\.[^']*)'/.exec(line)?.[1];
      if (!path || (!injected && line.endsWith(INJECTED))) return [];
      const target = posix.join(posix.dirname(file), path);
      return [`${target}/index.ts` in files ? `${target}/index.ts` : `${target}.ts`];
    });
  const reach = (injected) =>
    FEATURES.map((name) => {
      const seen = new Set([`${domainNames(1)[0]}/${name}/service.ts`]);
      for (const file of seen) importsOf(file, injected).forEach((next) => seen.add(next));
      return seen.size;
    });
  return {
    files: Object.keys(files).length,
    models: FEATURES.length,
    loaded: median(reach(true)),
    needed: median(reach(false)),
  };
}

const domainNames = (count) => Array.from({ length: count }, (_, index) => `domain${index}`);

function sources(domains) {
  const files = Object.entries(domainFiles());
  const placed = domainNames(domains).flatMap((domain) =>
    files.map(([file, text]) => [`${domain}/${file}`, text]),
  );
  return { ...kernel, ...Object.fromEntries(placed) };
}

/** A service's tests use one dependency each: a TypeORM repository, Prisma and another service. */
function subject(domain, index) {
  const [name, used] = [FEATURES[index], usedBy(index)];
  const [other, place] = [used[0], `../src/${domain}`];
  return {
    stem: `test/${domain}.${name}`,
    name: `${name}Service`,
    from: `${place}/${name}/service`,
    arity: OWN_PARAMETERS + used.length,
    types: {
      Repository: 'typeorm',
      PrismaService: '../src/platform',
      [name]: `${place}/entities`,
      [other]: `${place}/entities`,
      [`${other}Service`]: `${place}/${other}`,
    },
    tokens: {
      getRepositoryToken: '@nestjs/typeorm',
      PrismaService: '../src/platform',
      [name]: `${place}/entities`,
      [`${other}Service`]: `${place}/${other}`,
    },
    constants: `const row = { id: 7, code: 'A7', note: null, total: 50, createdAt: new Date(0), sourceId: null };
const entity = { ...row, state: 'draft' as const, lines: [] };
`,
    cases: [
      {
        type: `Repository<${name}>`,
        token: `getRepositoryToken(${name}) as string`,
        position: 0,
        member: 'findOneBy',
        args: '{ id: 7 }',
        answer: `entity as ${name}`,
        call: 'get(7)',
      },
      {
        type: 'PrismaService',
        position: 1,
        member: `${lowerFirst(name)}.findMany`,
        args: '{ where: { total: 50 } }',
        answer: '[row]',
        call: 'archivedCodes(50)',
        expected: "['A7']",
      },
      {
        type: `${other}Service`,
        position: OWN_PARAMETERS,
        member: 'get',
        args: '7',
        answer: `entity as ${other}`,
        call: `totalOf${other}(7)`,
        expected: '50',
      },
    ],
  };
}

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
