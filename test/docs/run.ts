// Runs and type-checks pages, in one child process each for all of them, and lists what is wrong.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/entries.mjs';
import { isOutput, isRun, staticProblems, toTestFile, type Page } from './page.js';
import { projects } from './projects.js';

interface FileReport {
  errors: string[];
  tests: { line: number; state: string; errors: string[]; printed: string }[];
}

export interface Report {
  files: Record<string, FileReport | undefined>;
  unhandled: string[];
}

const fileOf = (page: Page) => `${page.path.replaceAll('/', '__')}.ts`;

/** The problems of each page, by its path. Throws for a failure that belongs to no one page. */
export async function checkPages(pages: readonly Page[]): Promise<Map<string, string[]>> {
  const problems = new Map(pages.map((page) => [page.path, staticProblems(page)]));
  const runnable = pages.filter((page) => page.blocks.some(isRun));
  if (runnable.length === 0) return problems;

  // Inside the package, so that the pages find `mockwire` and its development dependencies.
  const parent = join(import.meta.dirname, '.scratch');
  mkdirSync(parent, { recursive: true });
  const scratch = mkdtempSync(join(parent, 'run-'));
  try {
    writePages(scratch, runnable);
    const [report, typeErrors] = await Promise.all([runTests(scratch), checkTypes(scratch)]);
    const strays = new Set([...report.unhandled, ...typeErrors]);
    for (const page of runnable) {
      const found = problems.get(page.path)!;
      found.push(...runProblems(page, report.files[fileOf(page)]));
      for (const error of typeErrors) {
        const [, rest] = error.split(`/${fileOf(page)}(`);
        if (rest === undefined) continue;
        found.push(`${page.path}:${rest.replace(/,\d+\)/, '')}`);
        strays.delete(error);
      }
    }
    if (strays.size > 0) throw new Error([...strays].join('\n'));
    return problems;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function writePages(scratch: string, pages: readonly Page[]): void {
  for (const page of pages) {
    if (!Object.hasOwn(projects, page.project)) {
      throw new Error(`${page.path}: test/docs/projects.ts has no project "${page.project}"`);
    }
    mkdirSync(join(scratch, page.project), { recursive: true });
    writeFileSync(join(scratch, page.project, fileOf(page)), toTestFile(page));
  }
  const tsconfig = { extends: '../../../tsconfig.json', include: ['.'], exclude: [] };
  writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify(tsconfig));
}

async function runTests(scratch: string): Promise<Report> {
  const config = join(import.meta.dirname, 'child.config.ts');
  const { output } = await node(['node_modules/vitest/vitest.mjs', 'run', '-c', config], scratch);
  const report = join(scratch, 'report.json');
  if (!existsSync(report)) throw new Error(`The child Vitest wrote no report:\n${output}`);
  return JSON.parse(readFileSync(report, 'utf8')) as Report;
}

async function checkTypes(scratch: string): Promise<string[]> {
  const tsc = ['node_modules/typescript/bin/tsc', '-p', scratch, '--pretty', 'false'];
  const { ok, output } = await node(tsc, scratch);
  return ok ? [] : (output.trim() || 'tsc failed and printed nothing').split(/\n(?=\S)/);
}

function node(args: string[], scratch: string): Promise<{ ok: boolean; output: string }> {
  const env = { ...process.env, DOCS_SCRATCH: scratch, NO_COLOR: '1' };
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: root, env }, (error, stdout, stderr) =>
      resolve({ ok: !error, output: stdout + stderr }),
    );
  });
}

function runProblems(page: Page, file: FileReport | undefined): string[] {
  if (!file) return [`${page.path}: the page was not run`];
  if (file.errors.length > 0) return file.errors.map((error) => `${page.path}: ${error}`);

  const problems: string[] = [];
  const mustPass = new Set(file.tests);
  page.blocks.forEach((block, index) => {
    const output = page.blocks[index + 1];
    if (!isRun(block) || !isOutput(output)) return;
    const end = block.line + block.lines.length;
    const tests = file.tests.filter(({ line }) => line > block.line && line <= end);
    const fails = block.mark === 'fails';
    if (fails) {
      for (const test of tests) if (test.state === 'failed') mustPass.delete(test);
      if (tests.some((test) => test.state === 'passed')) {
        problems.push(`${page.path}:${block.line}: a test passed that should fail`);
        return;
      }
    }
    const real = tests.flatMap((test) => (fails ? test.errors : test.printed)).join('\n');
    if (comparable(real) !== comparable(output.lines.join('\n'))) {
      problems.push(`${page.path}:${output.line}: the real output is:\n${real.trimEnd()}`);
    }
  });
  for (const { line, state, errors } of mustPass) {
    if (state !== 'passed') problems.push(`${page.path}:${line}: ${errors.join('\n') || state}`);
  }
  return problems;
}

/** Source positions differ between a page and a reader's own files. */
function comparable(text: string): string {
  return text
    .replace(/[^\s(]+\.ts:\d+(:\d+)?/g, '<position>')
    .replace(/ +$/gm, '')
    .trim();
}
