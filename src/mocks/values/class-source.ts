// Reads from a function's source what it does with hidden state, without running it.
import { codeOf } from '../../reflection/source.js';

const COVERAGE_COUNTER = /cov_\w+\(\)\.[sfb](?:\[\d+\])+\+\+[;,]?/g;
/** The start of a call to a compiler's helper, also one that is imported: `(0, tslib.__helper)(`. */
const helper = (verbs: string): string =>
  String.raw`(?:\(0, ?)?[\w$.]*private_?(?:field_?)?(?:${verbs})[\w$.]*\)?\(`;
const OPERANDS = String.raw`(?:this, ?([\w$]+)|([\w$]+), ?this)`;
const COMPILED_READ = new RegExp(String.raw`${helper('get')}${OPERANDS}[\s,]*\)`, 'gi');
const COMPILED_WRITE = new RegExp(`${helper('set|init|add')}${OPERANDS}`, 'gi');

/** The source, with each form of hidden field written as `this.#name`: WeakMaps and compiled ones too. */
export function normalCodeOf(fn: Function): string {
  return codeOf(fn)
    .replace(COVERAGE_COUNTER, '')
    .replace(COMPILED_READ, 'this.#$1$2')
    .replace(COMPILED_WRITE, '(this.#$1$2 = ')
    .replace(/(?<![\w$.#])([\w$]+)\.get\(this\)/g, 'this.#$1')
    .replace(/(?<![\w$.#])([\w$]+)\.set\(this,/g, '(this.#$1 = ');
}

/** The hidden fields that the code names. Private methods and static fields hold no state of an instance. */
export function hiddenFieldsIn(code: string): string[] {
  const names = new Set(Array.from(code.matchAll(/#([\w$]+)/g), ([, name]) => name as string));
  return [...names].filter((name) => {
    const field = `#${name.replaceAll('$', '\\$')}`;
    const isNoState = new RegExp(String.raw`(?<!\.)${field}\s*\(|\bstatic\s+${field}(?![\w$])`);
    // Compilers mark the instances that may call private methods under these names.
    return !isNoState.test(code) && !/_(?:instances|brand)$/.test(name);
  });
}

/** Calls that give all of their operand in another form, and change nothing. */
const CONVERSIONS = String.raw`new (?:Date|Map|Set)|Array\.from|structuredClone|String|Number|JSON\.stringify`;
const CONVERTING_METHODS =
  /(?:\.(?:slice|values|entries|getTime|valueOf|toString|toJSON|toISOString|join)|\[Symbol\.iterator\])\(\s*\)/g;

/** Whether the code hands on the whole of a field, and not only a part or a property of it. */
export function showsWhole(code: string, name: string): boolean {
  const plain = code
    .replace(CONVERTING_METHODS, '')
    .replace(new RegExp(String.raw`(?<![\w$.])(?:${CONVERSIONS})\(`, 'g'), '[');
  // A bracket after a space is that of a template, unless a keyword comes before it.
  const before = String.raw`(?:return|yield\s*\*?|of|[:,[+*-]|\.\.\.|(?<!if|while|switch|[\w$)]\b(?=\())[\s)]\()`;
  const field = String.raw`this\.#${name.replaceAll('$', '\\$')}`;
  return new RegExp(String.raw`${before}\s*${field}\s*(?:[;,)\]}*/]|[+-](?![+=-])|\?\?)`).test(
    plain,
  );
}

const purity = new WeakMap<Function, boolean>();

/** Whether a getter only gives hidden fields or variables, at most converted or in arithmetic. */
export function isPureGetter(getter: Function): boolean {
  let isPure = purity.get(getter);
  if (isPure === undefined) purity.set(getter, (isPure = onlyReads(normalCodeOf(getter))));
  return isPure;
}

function onlyReads(code: string): boolean {
  const result = /^[^{]*\{\s*return\b([^;]*);?\s*\}$/.exec(code)?.[1];
  if (result === undefined || /\+\+|--/.test(result)) return false;
  const rest = result
    .replace(/this\.#[\w$]+(?:\.(?:length|size)\b|\.slice\(\))?/g, '0')
    .replace(new RegExp(String.raw`(?<![\w$.])(?:${CONVERSIONS})\(0\)`, 'g'), '0')
    .replace(/\[\s*\.\.\.0\s*\]/g, '0');
  return /^[\w$\s+*/-]*$/.test(rest) && !/\b(?:new|delete|await|yield)\b/.test(rest);
}
