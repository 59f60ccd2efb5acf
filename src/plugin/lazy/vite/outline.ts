// Tells what a file declares and exports from its text alone. Compiling the file to learn that would
// cost much of what is saved by not loading it. Whatever is not understood keeps its import.
import { QUOTED, topLevelOf } from './top-level.js';
import type { MethodKind } from './runtime.js';

/** An export of another file. */
export interface Reference {
  readonly specifier: string;
  readonly name: string;
}

export type Declared =
  /** `base` is the code after `extends`, and `body` the text between the braces. */
  | { readonly kind: 'class'; readonly base: string | undefined; readonly body: string }
  | { readonly kind: 'type' | 'other' };

export interface Outline {
  readonly locals: ReadonlyMap<string, Declared | Reference>;
  /** For each exported name, the local name or the other file's export behind it. */
  readonly exports: ReadonlyMap<string, string | Reference>;
  readonly exportsAll: readonly string[];
}

const NAME = String.raw`[\p{ID_Continue}$]+`;
const DECLARATION = new RegExp(
  String.raw`(?<![\w$.])(export\s+(default\s+)?)?(declare\s+)?(?:abstract\s+|async\s+|const\s+(?=enum\b))?` +
    String.raw`(class|interface|type|enum|namespace|function|const|let|var)[\s*]+(${NAME})`,
  'gu',
);
const LIST = new RegExp(
  String.raw`\b(import|export)\s*(type\b\s*)?(?:(${NAME})\s*,?\s*)?(?:\{([^{}]*)\}|(\*)(?:\s*as\s+(${NAME}))?)?\s*(?:from\s*(${QUOTED}))?`,
  'gu',
);
/** A member starts after another one or after a decorator, and not after an operator. */
const METHOD = new RegExp(
  String.raw`(?<=^|[;})\n])(?<!(?:[=.,:?|&+<-]|=>|\bnew)\s*)[ \t]*` +
    String.raw`((?:(?:public|protected|private|override|abstract|async|get|set)\b\s*)*)(\*\s*)?(${NAME})\s*[<(]`,
  'gu',
);
const HIDDEN_NAMES = /\b(?:const|let|var)\s*(?:[{[]|\s[^;]*,\s*[\w$]+\s*[:=])/;
const DEFAULT_NAME = new RegExp(String.raw`\bexport\s+default\s+(${NAME})\s*(?:;|$)`, 'mu');

export function outlineOf(text: string): Outline | undefined {
  const level = topLevelOf(text);
  if (!level) return undefined;
  const { code: top, blocks } = level;
  const locals = new Map<string, Declared | Reference>();
  const exports = new Map<string, string | Reference>();
  const exportsAll: string[] = [];

  const defaultName = DEFAULT_NAME.exec(top)?.[1];
  if (defaultName) exports.set('default', defaultName);
  for (const [, keyword, typeOnly, first, list, star, namespace, quoted] of top.matchAll(LIST)) {
    const specifier = quoted?.slice(1, -1);
    const pairs = pairsIn(list ?? '', typeOnly !== undefined);
    if (namespace) pairs.push(['*', namespace]);
    if (specifier === undefined) {
      if (keyword === 'export' && !first) for (const [name, as] of pairs) exports.set(as, name);
      continue;
    }
    if (first) pairs.push(['default', first]);
    if (star && !namespace && !typeOnly) exportsAll.push(specifier);
    for (const [name, as] of pairs)
      (keyword === 'import' ? locals : exports).set(as, { specifier, name });
  }

  const declarations = top.replace(/\{[^{}#]*\}/g, '{}').replace(/\bimport\s+type\b/g, 'import');
  for (const match of declarations.matchAll(DECLARATION)) {
    const [whole, exported, isDefault, ambient, keyword, name = ''] = match;
    // In `export default class extends Base`, the class has no name.
    if (name === 'extends' || name === 'implements') continue;
    if (exported) exports.set(isDefault ? 'default' : name, name);
    const isType = keyword === 'interface' || keyword === 'type';
    // A type may share its name with a value, and a namespace with a class.
    if (locals.has(name) && (isType || keyword === 'namespace')) continue;
    if (keyword === 'class' && !ambient)
      locals.set(name, classAt(declarations, match.index + whole.length, blocks));
    else locals.set(name, { kind: isType ? 'type' : 'other' });
  }
  // Only the first name of `const a = 1, b = 2` is read above, and none of `const { a } = b`.
  if (HIDDEN_NAMES.test(declarations))
    for (const [name, declared] of locals)
      if ('kind' in declared && declared.kind === 'type') locals.set(name, { kind: 'other' });
  return { locals, exports, exportsAll };
}

/** The entries of `{ a, b as c }`. One that is marked as a type gets a name that nothing declares. */
function pairsIn(list: string, typeOnly: boolean): [name: string, as: string][] {
  return list.split(',').flatMap((entry) => {
    const words = entry.trim().split(/\s+/);
    const as = words.at(-1);
    return as ? [[typeOnly || words.length % 2 === 0 ? '' : (words[0] as string), as]] : [];
  });
}

function classAt(text: string, afterName: number, blocks: readonly string[]): Declared {
  let heritage = '';
  let depth = 0;
  let at = afterName;
  for (; at < text.length && (depth > 0 || text[at] !== '{'); at++) {
    if (text[at] === '<') depth++;
    else if (text[at] === '>' && text[at - 1] !== '=') depth--;
    else if (depth === 0) heritage += text[at];
  }
  const base = /^\s*extends\s+([^]*?)\s*(?:\bimplements\b|$)/.exec(heritage)?.[1];
  const body = blocks[parseInt(text.slice(at + '{#'.length))];
  return body === undefined ? { kind: 'other' } : { kind: 'class', base, body };
}

/** What a class with no statics puts on its prototype. */
export function methodsIn(body: string): [name: string, kind: MethodKind][] {
  return [...(topLevelOf(body)?.code ?? '').matchAll(METHOD)].flatMap<[string, MethodKind]>(
    ([, words = '', star, name = '']) => {
      const has = (word: string): boolean => words.split(/\s+/).includes(word);
      if (name === 'constructor' || ['abstract', 'set'].some(has)) return [];
      if (has('get')) return [[name, 'get']];
      return [[name, `${has('async') ? 'async' : 'plain'}${star ? '*' : ''}` as const]];
    },
  );
}
