import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { moduleRunnerTransform, runnerImport, transformWithOxc } from 'vite';
import { readEntries, root } from '../entries.mjs';

const MUTATED = ['src/mocks', 'src/container'];
const TESTS =
  'mocks container behaviour harness reflection construction frameworks providers typed trust';
// Tests of other folders' code that load large libraries, and tests that need Vitest's own runner.
const UNSUITED = /typed\/(known-|fixture|budget)|angular|trust\/(?!mermaid)/;
const NEEDS_VITEST = /resetModules|test\.extend|mockerTest|useProvider|child_process|\/package\//;

const HELPERS = '@oxc-project/runtime/';

/** The helpers for decorators and `using` exist only inside the bundler. */
async function helper(input) {
  const { output } = await build({ input, write: false });
  return output[0].code;
}

const read = (file) => readFileSync(join(root, file), 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`)
    .toSorted();

/** Skips Stryker's calls where they have nothing to do, which is nearly everywhere. */
function quicken(code) {
  const quick = code
    .replaceAll(/stryMutAct_\w+\(("\d+")\)/g, '(__stryker.activeMutant === $1 && $&)')
    .replaceAll(/stryCov_\w+\("/g, '__stryker.covering && $&');
  return `const __stryker = globalThis.__stryker__;\n${quick}`;
}

/** Has Stryker put every mutant into the source, each behind a switch. */
async function instrument(tools) {
  const entry = join(tools, 'node_modules/@stryker-mutator/instrumenter/dist/src/index.js');
  const { Instrumenter } = await import(pathToFileURL(entry).href);
  const quiet = new Proxy({}, { get: () => () => false });
  const names = MUTATED.flatMap((folder) => filesIn(folder, '.ts'));
  const sources = new Map(names.map((name) => [name, read(name)]));
  const { files, mutants } = await new Instrumenter(quiet).instrument(
    names.map((name) => ({ name, content: sources.get(name), mutate: true })),
    { plugins: null, excludedMutations: [], ignorers: [] },
  );
  const seen = new Map();
  const describe = ({ id, fileName: file, location: { start, end }, replacement }) => {
    const lines = sources
      .get(file)
      .split('\n')
      .slice(start.line, end.line + 1);
    lines.push(lines.pop().slice(0, end.column));
    const original = lines.join('\n').slice(start.column);
    // Unlike the id, the key outlives edits elsewhere in the file.
    const text = [file, lines[0].trim(), original, replacement].join('|');
    seen.set(text, (seen.get(text) ?? 0) + 1);
    const key = `${text}|${seen.get(text)}`;
    return { id, key, file, line: start.line + 1, original, replacement };
  };
  return {
    instrumented: new Map(files.map(({ name, content }) => [name, quicken(content)])),
    mutants: mutants.map(describe),
  };
}

/** The mutants, the test files, and each module that they reach as the body of a function. */
export async function compile(tools) {
  const { instrumented, mutants } = await instrument(tools);
  const plugin = await runnerImport(join(root, 'src/plugin/transform.ts'));
  const types = plugin.module.createTransformer({ root });
  const entries = new Map(readEntries().map(({ specifier, source }) => [specifier, join(source)]));
  const tests = TESTS.split(' ')
    .flatMap((folder) => filesIn(`test/${folder}`, '.test.ts'))
    .filter((file) => !UNSUITED.test(file) && !NEEDS_VITEST.test(read(file)));

  const modules = {};
  const queue = new Set(tests);
  for (const file of queue) {
    const path = join(root, file);
    let code = file.startsWith(HELPERS)
      ? await helper(file)
      : (instrumented.get(file) ?? read(file));
    if (file.startsWith('test/typed/')) code = types.transform(path, code)?.code ?? code;
    ({ code } = await transformWithOxc(code, file.startsWith(HELPERS) ? `${path}.js` : path, {
      target: 'node20',
      sourcemap: false,
    }));
    const result = await moduleRunnerTransform(code, null, path, code);
    const links = {};
    for (const specifier of [...result.deps, ...result.dynamicDeps]) {
      let target = specifier.startsWith(HELPERS) ? specifier : entries.get(specifier);
      if (/^[./]/.test(specifier)) {
        const base = resolve(dirname(path), specifier);
        target = relative(root, existsSync(base) ? base : base.replace(/\.js$/, '.ts'));
      }
      if (target) queue.add((links[specifier] = target));
    }
    modules[file] = { code: result.code, links };
  }
  types.close();
  return { mutants, tests, modules };
}
