// Makes the imports of compiled CommonJS wait for their first use. The bodies of functions stay as
// they are: an import's variable starts as a proxy, which loads the module and gives way to it.
import { MagicString } from 'magic-string';
import { digest } from '../../types/cache/files.js';
import {
  isExpressionStatement,
  isStringLiteral,
  type Node,
  type SourceFile,
} from '../../compiler.js';
import { deferrableStars, type Star } from './barrels.js';
import { bareImports, deferrableBindings, plainRequires, type Binding } from './bindings.js';
import type { StarNames } from './export-names.js';
import { metadataCalls } from './metadata.js';
import { registryChange } from './registry.js';
import { lazyBarrel } from './runtime/barrel.js';
import { lazyMetadata } from './runtime/metadata.js';
import { lazyModule, type Traits } from './runtime/module.js';
import { lazySurroundings } from './runtime/surroundings.js';

const HANDLE = 'mockwire$lazy';
const STAR = 'mockwire$star';
const TYPES = 'mockwire$metadata';
const REQUIRE = 'mockwire$require';
const quote = JSON.stringify;

interface Input {
  /** The compiled code. */
  readonly code: string;
  /** The file as the user wrote it. A package that comes compiled has none. */
  readonly source: string | undefined;
  readonly starNames: StarNames;
  readonly isSetUp: boolean;
}

/** `file` is the syntax tree of the compiled code. Gives the edits to that code, if it needs any. */
export function deferImports(
  file: SourceFile,
  { code, source, starNames, isSetUp }: Input,
): MagicString | undefined {
  const change = registryChange(file);
  const bindings = deferrableBindings(file, source ?? '');
  const stars = deferrableStars(file, starNames);
  const calls = metadataCalls(file, new Set(bindings.map(({ name }) => name)));
  const bare = bareImports(file);
  const plain = plainRequires(file);
  if (!change && !plain && [bindings, stars, calls, bare].every(({ length }) => length === 0))
    return undefined;

  const text = new MagicString(code);
  bindings.forEach(({ statement, initializer }, index) => {
    const start = statement.getStart(file);
    if (code.startsWith('const', start)) text.update(start, start + 'const'.length, 'let');
    text.update(initializer.getStart(file), initializer.end, `${HANDLE}.defer(${index})`);
  });
  stars.forEach(({ call }, index) =>
    text.update(call.getStart(file), call.end, `${STAR}(${index})`),
  );
  for (const call of bare)
    text.appendRight(call.getStart(file), `${HANDLE}.whole(`).appendLeft(call.end, ')');
  // The compiler's expression still runs where it stood, so that coverage counts it as before.
  for (const { call, value, fallbacks } of calls) {
    text.appendRight(call.getStart(file), `(${TYPES}.begin(${fallbacks !== undefined}), `);
    text.appendRight(value.getStart(file), `${TYPES}.end(`);
    text.appendLeft(value.end, fallbacks ? `, ${JSON.stringify(fallbacks)})` : ')');
    text.appendLeft(call.end, ')');
  }
  const first = file.statements.find(
    (statement) => !isExpressionStatement(statement) || !isStringLiteral(statement.expression),
  );
  const declarations = [moduleHeader(bindings, { change, isSetUp })];
  if (stars.length > 0) declarations.push(barrelHeader(stars));
  if (calls.length > 0) declarations.push(`${TYPES} = ${evaluated(lazyMetadata)}(${HANDLE})`);
  if (plain) declarations.push(`${REQUIRE} = (require = ${HANDLE}.guarded(${quote(plain)}))`);
  const header = `/* istanbul ignore next */ const ${declarations.join(', ')};`;
  // On a line of its own, no source map covers it. A package gets no map, so its lines must stay.
  return text.appendLeft(first!.getStart(file), source === undefined ? header : `\n${header}\n`);
}

function moduleHeader(bindings: Binding[], traits: Traits): string {
  const imports = bindings.map(({ name, specifier, members, initializer, required }) => {
    const parts = [
      quote(specifier),
      quote([...members]),
      `(${HANDLE}) => { ${name} = ${HANDLE}; }`,
    ];
    if (initializer !== required) parts.push(asFunctionOf(required, initializer));
    return `[${parts.join(', ')}]`;
  });
  const args = `module, require, [${imports.join(', ')}], ${quote(traits)}, ${evaluated(lazySurroundings)}`;
  return `${HANDLE} = ${evaluated(lazyModule)}(${args})`;
}

function barrelHeader(stars: Star[]): string {
  const entries = stars.map(
    ({ specifier, names, call, required }) =>
      `[${quote(specifier)}, ${quote(names)}, ${asFunctionOf(required, call)}]`,
  );
  return `${STAR} = ${evaluated(lazyBarrel)}(${HANDLE}, require, [${entries.join(', ')}])`;
}

/** The compiler's helper call, as a function that takes the required module. */
function asFunctionOf(required: Node, call: Node): string {
  return `(${HANDLE}) => ${call.getText().replace(required.getText(), () => HANDLE)}`;
}

/** Compiling the runtime for each module would cost more than the imports that it puts off. */
const ONCE = '(key, script) => (globalThis[Symbol.for(key)] ??= (0, eval)(script))';

/**
 * Evaluated as a script of its own, the runtime is out of reach of the file's names and of coverage.
 * Its address keeps Jest from showing one of its frames as the place of a failure.
 */
function evaluated(runtime: (...args: never[]) => unknown): string {
  const script = `'use strict'; (${runtime.toString()})\n//# sourceURL=/node_modules/mockwire/lazyImports`;
  const key = `mockwire.${digest(script)}`;
  return `(0, eval)(${quote(ONCE)})(${quote(key)}, ${quote(script)})`;
}
