import { expect, test } from 'vitest';
import { exportsIn, replacedExports, wasModule } from '../../src/plugin/syntax/commonjs.js';
import { linksIn, requiresIn } from '../../src/plugin/syntax/imports.js';
import { parse } from '../../src/plugin/syntax/parse.js';
import { resultUseAt } from '../../src/plugin/types/host/result-use.js';
import { checkedNames } from '../../src/plugin/types/rewrite/instance-checks.js';

test.for([
  "import type { A } from './a';",
  "import './a';",
  "export type { A } from './a';",
  "export * as a from './a';",
  "export {} from './a';",
  "export type {} from './a';",
  "import a = require('./a');",
  'const a = await import(/* later */ `./a`);',
  "type A = import('./a').A;",
  "/* import, declare */ type A = import('./a').A; // require",
  "const a = jest.requireActual<A>('./a');",
  "declare module 'b' { export * from './a'; }",
  '/// <reference path="a" />',
  "/** @type {import('./a').A} */ let a;",
  "\uFEFF@Injectable() export class B { constructor(@Inject() a: import('./a').A) {} }",
])('finds the import in %j', (code) => {
  expect(linksIn(code, 'file.ts').specifiers).toEqual(['./a']);
});

test('text that only looks like an import is none', () => {
  const code = "// import 'a'\nconst b = `require('b')`, c = Array.from('c'), d = <p>from 'd'</p>;";
  expect(linksIn(code, 'file.js').specifiers).toEqual([]);
  expect(requiresIn(code, 'file.js')).toEqual([]);
  expect(requiresIn("const a = require('a'", 'file.js')).toBeUndefined();
});

test.for([
  ['namespace A {\nexport const a = 1;\n}', false, false],
  ['/* first */ export const a = "declare global";', true, false],
  ['export {}; declare global { var a: 1 }', true, true],
  ['export = a; export as namespace a;', true, true],
  ['/// <reference types="node" />\nimport a = require("a");', true, true],
] as const)('tells a module and an augmentation in %j', ([code, isModule, augments]) => {
  expect(linksIn(code, 'file.d.ts')).toMatchObject({ isModule, augments });
});

test('reads the exports of compiled code, but not its strings', () => {
  const code = `exports.a = exports["b-c"] = void 0;
    Object.defineProperty(exports, "d", { get: () => __importDefault(m).default });
    const text = \`\nexports.__esModule = true;\`;`;
  expect(exportsIn(parse(code).program)).toEqual(['a', 'b-c', 'd']);
  expect(wasModule(code)).toBe(false);
  expect(wasModule(`"use strict";exports.__esModule = true;${code}`)).toBe(true);
});

test('reads what is assigned to module.exports', () => {
  const code = `module.exports = { a, 'b-c': 1, d() {}, [e]: 2, ...require('./f') };
    module.exports = require('./g');`;
  expect(replacedExports(parse(code).program)).toEqual({
    names: ['a', 'b-c', 'd'],
    specifiers: ['./f', './g'],
  });
});

test('lists the checked classes that the top of the file can name', () => {
  const code = `import * as ns from 'a'; const one = 1, { B } = ns; declare class C {}
    export const is = (x, D) => \`\${x instanceof ns.A}\` || x instanceof B || x instanceof C || x instanceof D;
    // x instanceof one`;
  expect(checkedNames(code, 'file.ts')).toEqual(['ns.A', 'B']);
});

test.for([
  ['void mail.send();', 'void'],
  ['void run(() => { mail.send(); });', 'other'],
  ['run(() => mail.send());', 'returned'],
  ['class A { b() { return mail.send(); } }', 'returned'],
])('tells what becomes of the result in %j', ([line, use]) => {
  expect(resultUseAt(`// é😀\r\n\n${line}`, 'file.ts', 3, line.indexOf('send') + 1)).toBe(use);
});
