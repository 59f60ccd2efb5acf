// The type plugin on each supported Jest, with each compiler that a project may keep.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { beforeAll, describe, expect, test } from 'vitest';
import { createConsumer, type Consumer } from './consumer.js';

const swc = ['@swc/core@1', '@swc/jest@0.2'];
const stacks = [
  { jest: 27, install: ['ts-jest@27', 'typescript@4.7', '@types/node@16.11.7'], others: [] },
  { jest: 28, install: ['ts-jest@28', 'typescript@4.9', '@types/node@16.11.7'], others: [] },
  { jest: 30, install: ['ts-jest@29', 'typescript@5', ...swc], others: ['swc'] },
];

const use = (project: Consumer, name: string) => project.write('compiler.json', `"${name}"`);
const declare = (project: Consumer, type: string) =>
  project.write('src/ports.ts', `export interface Meter { read(): ${type} }`);

describe.each(stacks)('Jest $jest', ({ jest, install, others }) => {
  let project: Consumer;

  beforeAll(async () => {
    const runner = [`jest@${jest}`, `@types/jest@${jest}`];
    project = await createConsumer('jest-transform', [...runner, ...install]);
  });

  test.each(['built-in', 'ts-jest', ...others])('runs %s in workers', async (name) => {
    use(project, name);
    const { output } = await project.tool('jest', 'jest', '--maxWorkers=2', '--no-cache');
    expect(output).toMatch(/Tests: +1 failed, 1 passed, 2 total/);
    expect(output).toContain('Meter.read()');
    expect(output).toContain('verify.test.ts:7:');
  });

  test.each(['built-in', 'ts-jest', ...others])('raises each doubt under %s', async (name) => {
    use(project, name);
    const args = ['--json', '--testMatch', '**/doubts/verdicts.ts'];
    const { stdout, output } = await project.tool('jest', 'jest', ...args);
    const results: any[] = JSON.parse(stdout).testResults[0].assertionResults;
    expect(results, output).toHaveLength(12);
    for (const { title, failureMessages } of results) {
      const [code] = title.split(/\W/);
      const shown = expect.stringMatching(`${code}: .*\n.*\\(doubts/\\w+\\.ts:`);
      expect(failureMessages, title).toEqual(code === 'right' ? [] : [shown]);
    }
  });

  test.each(['built-in', 'ts-jest'])(
    'sees an edited type while %s watches in band',
    async (name) => {
      use(project, name);
      const args = [
        'node_modules/jest/bin/jest.js',
        '--watchAll',
        '-i',
        '--no-watchman',
        'display',
      ];
      const child = spawn(process.execPath, args, { cwd: project.folder });
      const exited = once(child, 'exit');
      let output = '';
      child.stdout.resume();
      child.stderr.on('data', (chunk) => (output += chunk));
      const until = (text: string) =>
        expect.poll(() => output, { timeout: 90_000 }).toContain(text);
      try {
        await until('Ran all test suites');
        expect(output).toContain('1 passed');
        declare(project, 'number');
        await until('a number in tests');
      } finally {
        child.kill();
        await exited;
        declare(project, 'string');
      }
    },
  );
});

test('Jest 26 is told which version it takes', async () => {
  const project = await createConsumer('jest-transform', ['jest@26']);
  use(project, 'built-in');
  const { ok, output } = await project.tool('jest', 'jest', 'display');
  expect(output).toContain('mockwire/jest-transform needs Jest 27 or later');
  expect(ok).toBe(false);
});
