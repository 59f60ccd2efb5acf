// Tells what a file declares and exports from its text alone. Compiling the file to learn that would
// cost much of what is saved by not loading it. Whatever is not understood keeps its import.

/** An export of another file. */
export interface Reference {
  readonly specifier: string;
  readonly name: string;
}

export type Declared =
  /** `base` is the code after `extends`. */
  | { readonly kind: 'class'; readonly base: string | undefined }
  | { readonly kind: 'type' | 'other' };

export interface Outline {
  readonly locals: ReadonlyMap<string, Declared | Reference>;
  /** For each exported name, the local name or the other file's export behind it. */
  readonly exports: ReadonlyMap<string, string | Reference>;
  readonly exportsAll: readonly string[];
}

const NAME = String.raw`[\p{ID_Continue}$]+`;
const QUOTED = String.raw`'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"`;
const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const REGEXP = String.raw`/(?<=(?:[(,=:[!&|?;{]|=>|\breturn)\s*/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/`;
const TOKEN = new RegExp(`${COMMENT}|${QUOTED}|${REGEXP}|[{}()\`]`, 'g');
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;

const DECLARATION = new RegExp(
  String.raw`(?<![\w$.])(export\s+(default\s+)?)?(declare\s+)?(?:abstract\s+|async\s+|const\s+(?=enum\b))?` +
    String.raw`(class|interface|type|enum|namespace|function|const|let|var)[\s*]+(${NAME})`,
  'gu',
);
const LIST = new RegExp(
  String.raw`\b(import|export)\s*(type\b\s*)?(?:(${NAME})\s*,?\s*)?(?:\{([^{}]*)\}|(\*)(?:\s*as\s+(${NAME}))?)?\s*(?:from\s*(${QUOTED}))?`,
  'gu',
);
const DEFAULT_NAME = new RegExp(String.raw`\bexport\s+default\s+(${NAME})\s*(?:;|$)`, 'mu');

/** Gives `undefined` for a text whose brackets do not add up, since it was misread. */
export function outlineOf(text: string): Outline | undefined {
  const top = topLevelOf(text);
  if (top === undefined) return undefined;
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

  const declarations = top.replace(/\{[^{}]*\}/g, '{}').replace(/\bimport\s+type\b/g, 'import');
  for (const match of declarations.matchAll(DECLARATION)) {
    const [whole, exported, isDefault, ambient, keyword, name = ''] = match;
    // In `export default class extends Base`, the class has no name.
    if (name === 'extends' || name === 'implements') continue;
    if (exported) exports.set(isDefault ? 'default' : name, name);
    const isType = keyword === 'interface' || keyword === 'type';
    // A type may share its name with a value, and a namespace with a class.
    if (locals.has(name) && (isType || keyword === 'namespace')) continue;
    if (keyword === 'class' && !ambient)
      locals.set(name, { kind: 'class', base: baseIn(declarations, match.index + whole.length) });
    else locals.set(name, { kind: isType ? 'type' : 'other' });
  }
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

function baseIn(text: string, afterName: number): string | undefined {
  let heritage = '';
  let depth = 0;
  for (let at = afterName; at < text.length && (depth > 0 || text[at] !== '{'); at++) {
    if (text[at] === '<') depth++;
    else if (text[at] === '>' && text[at - 1] !== '=') depth--;
    else if (depth === 0) heritage += text[at];
  }
  return /^\s*extends\s+([^]*?)\s*(?:\bimplements\b|$)/.exec(heritage)?.[1];
}

/** The text without comments, and with all brackets emptied but the lists of imports and exports. */
function topLevelOf(text: string): string | undefined {
  const open: string[] = [];
  let top = '';
  let inList = false;
  let last = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    const isKept = open.length === 0 || inList;
    if (isKept) top += text.slice(last, match.index);
    if (token === '`' || (token === '}' && open.at(-1) === '${')) {
      if (token === '}') open.pop();
      TEMPLATE_TEXT.lastIndex = TOKEN.lastIndex;
      const end = TEMPLATE_TEXT.exec(text)?.[1];
      if (end === undefined) return undefined;
      if (end === '${') open.push(end);
      TOKEN.lastIndex = TEMPLATE_TEXT.lastIndex;
    } else if (token === '{' || token === '(') {
      if (open.length === 0) {
        inList = token === '{' && /(?:\bimport|\bexport|\btype|,)$/.test(top.slice(-200).trimEnd());
        top += token;
      } else inList = false;
      open.push(token);
    } else if (token === '}' || token === ')') {
      if (open.pop() !== (token === '}' ? '{' : '(')) return undefined;
      if (open.length === 0) top += token;
      inList = false;
    } else if (isKept) {
      top += token[0] !== '/' && /\bfrom$/.test(top.slice(-200).trimEnd()) ? token : ' ';
    }
    last = TOKEN.lastIndex;
  }
  return open.length === 0 ? top + text.slice(last) : undefined;
}
