import childProcess from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Disk } from '../../../src/plugin/types/workspace/disk.js';
import { CompilerProcess } from '../../../src/plugin/types/workspace/process.js';

test.for([
  [undefined, '200'],
  ['50', '50'],
])('with GOGC at %s the compiler gets %s, and tests see no change', ([own, given]) => {
  vi.stubEnv('GOGC', own);
  const { spawn } = childProcess;
  const seen: unknown[] = [];
  const spy = vi.spyOn(childProcess, 'spawn').mockImplementation((...args) => {
    seen.push(process.env.GOGC);
    return spawn(...args);
  });
  onTestFinished(() => {
    spy.mockRestore();
    vi.unstubAllEnvs();
  });

  new CompilerProcess(process.cwd(), new Disk()).close();

  expect(seen).toEqual([given]);
  expect(process.env.GOGC).toBe(own);
});
