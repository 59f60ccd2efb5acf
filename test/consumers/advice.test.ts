import { beforeAll, expect, test } from 'vitest';
import { createConsumer, type Consumer } from './consumer.js';

let project: Consumer;

beforeAll(async () => {
  project = await createConsumer('advice');
});

test.for([
  [['jest', 'jest', '--testRegex', 'plain.cjs'], "['mockwire/jest-transform'"],
  [['mocha', 'mocha', 'plain.cjs'], 'mocha --require mockwire/register'],
  [['tsx', 'tsx', '--test', 'plain.ts'], 'node --import mockwire/register --test'],
  [['tsx', 'tsx', 'plain.ts'], 'tsx emits none, whatever the tsconfig says'],
] as const)('a class with no types, under %j', async ([[name, command, ...args], advice]) => {
  const { ok, output } = await project.tool(name, command, ...args);
  expect(output).toContain(advice);
  expect(output).not.toContain('vitest');
  expect(ok).toBe(false);
});

test("Jest's matchers and realm, on the default provider", async () => {
  const { ok, output } = await project.tool('jest', 'jest', '--testRegex', 'matchers.test.cjs');
  expect(output).toContain('5 passed, 5 total');
  expect(ok).toBe(true);
});
