import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { root } from '../entries.mjs';
import { collector } from './collect.mjs';

const PARAMETERS = [
  'exports',
  'import_meta',
  'import',
  'dynamic_import',
  'exportAll',
  'exportName',
];
const compiled = new Map();
const libraries = new Map();

function functionOf(file, code) {
  if (!compiled.has(file)) {
    const names = PARAMETERS.map((name) => `__vite_ssr_${name}__`);
    const source = `'use strict'; return async (${names.join()}) => {${code}\n}`;
    compiled.set(file, compileFunction(source, [], { filename: join(root, file) })());
  }
  return compiled.get(file);
}

async function library(specifier) {
  if (!libraries.has(specifier)) {
    const loaded = await import(specifier);
    libraries.set(specifier, { ...loaded.default, ...loaded });
  }
  return libraries.get(specifier);
}

const sharedKeys = () =>
  Object.getOwnPropertySymbols(globalThis).filter((key) =>
    key.description?.startsWith('mockwire.'),
  );

let current;

/** One evaluation of the source and the tests, with its own copy of the state on `globalThis`. */
export class World {
  #modules;
  #exports = new Map();
  #tests = new Map();
  #shared = {};

  constructor(modules) {
    this.#modules = modules;
  }

  enter() {
    if (current === this) return;
    for (const key of sharedKeys()) {
      if (current) current.#shared[key] = globalThis[key];
      delete globalThis[key];
    }
    Object.assign(globalThis, this.#shared);
    // oxlint-disable-next-line typescript/no-this-alias
    current = this;
  }

  async testsOf(file) {
    this.enter();
    if (!this.#tests.has(file)) {
      const tests = [];
      await this.#load(file, collector(file, tests));
      this.#tests.set(file, tests);
    }
    return this.#tests.get(file);
  }

  async #load(file, vitest) {
    if (this.#exports.has(file)) return this.#exports.get(file);
    const exports = {};
    this.#exports.set(file, exports);
    const { code, links } = this.#modules[file];
    const link = (specifier) => {
      if (specifier === 'vitest') return vitest;
      return links[specifier] ? this.#load(links[specifier], vitest) : library(specifier);
    };
    const name = (key, get) =>
      Object.defineProperty(exports, key, { get, enumerable: true, configurable: true });
    const all = (from) => Object.keys(from).forEach((key) => name(key, () => from[key]));
    const meta = { url: pathToFileURL(join(root, file)).href, dirname: join(root, file, '..') };
    await functionOf(file, code)(exports, meta, link, async (id) => link(id), all, name);
    // Plain values are quicker to read than getters.
    for (const [key, value] of Object.entries(exports))
      Object.defineProperty(exports, key, { value });
    return exports;
  }
}
