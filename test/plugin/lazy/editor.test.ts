import { join } from 'node:path';
import { compileFunction, createContext, runInContext } from 'node:vm';
import { expect, test } from 'vitest';
import { createEditor } from '../../../src/plugin/lazy/packages/editor.js';
import { writeFiles } from '../folder.js';

const MARK = 'Object.defineProperty(exports, "__esModule", { value: true });';
const READER = `${MARK}\nconst part_1 = require("./part");\nexports.read = () => part_1.value;`;

/** A global scope and a module registry, as a runner gives each test file. */
function sandbox() {
  const root = writeFiles({ 'package.json': { name: 'app' } });
  const edit = createEditor();
  const context = createContext({ process });
  const scripts: string[] = [];
  const required: string[] = [];
  context.eval = (script: string) => {
    scripts.push(script);
    return runInContext(script, context);
  };
  const cache: Record<string, object> = {};
  const part = (id: string) => {
    required.push(id);
    return { value: 7 };
  };
  const require = Object.assign(part, { cache, extensions: {}, main: {}, resolve: String });

  function load(name: string, source: string) {
    const module = { filename: join(root, name), exports: {} as { read(): number } };
    cache[module.filename] = module;
    const names = ['module', 'exports', 'require'];
    const run = compileFunction(edit(module.filename, source), names, { parsingContext: context });
    run(module, module.exports, require);
    return module.exports;
  }
  return { load, scripts, required };
}

test('the modules of one sandbox compile the runtime once', () => {
  const { load, scripts, required } = sandbox();
  const modules = ['a.js', 'b.js', 'c.js'].map((name) => load(name, READER));

  expect(scripts.filter((script) => script.includes('function lazyModule'))).toHaveLength(1);
  expect(required).toEqual([]);
  expect(modules.map(({ read }) => read())).toEqual([7, 7, 7]);
});

test('a module may declare the names of globals', () => {
  const { load, required } = sandbox();
  const { read } = load('a.js', `${READER}\nconst globalThis = 1, Symbol = 2, Proxy = 3;`);

  expect(required).toEqual([]);
  expect(read()).toBe(7);
});
