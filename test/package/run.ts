import { execFile } from 'node:child_process';

export interface Result {
  ok: boolean;
  stdout: string;
  /** Both streams. */
  output: string;
}

/** For tests that install or compile, on a slow machine with an empty npm cache. */
export const SLOW = 300_000;

// A child must not take itself for a part of this test run, or of this npm script.
const inherited =
  /^(VITEST|TEST$|NODE_ENV$|NODE_PATH$|FORCE_COLOR$|GIT_(DIR|INDEX_FILE|WORK_TREE)$|npm_(package|lifecycle)_|npm_config_local_prefix$)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
  NO_COLOR: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/** Runs a command to its end, whatever its exit code. */
export function attempt(cwd: string, command: string, ...args: string[]) {
  return new Promise<Result>((resolve) => {
    execFile(command, args, { cwd, env, timeout: SLOW }, (error, stdout, stderr) => {
      resolve({ ok: !error, stdout, output: stdout + stderr || (error?.message ?? '') });
    });
  });
}

/** Runs a command that has to succeed, and gives its standard output. */
export async function run(cwd: string, command: string, ...args: string[]) {
  const { ok, stdout, output } = await attempt(cwd, command, ...args);
  if (!ok) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
  return stdout.trim();
}
