import type { Class } from './token.js';

/**
 * Decorator metadata does not say whether a parameter has a default or gathers the rest, nor
 * whether a class declares a constructor. This reads that from the source. It compares names
 * only with each other, so minified code reads the same.
 */
export type ParameterForm = 'plain' | 'default' | 'rest';

const LITERALS =
  /\/\*[\s\S]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[\s\S]|[^`\\])*`|(?<=[=(,:[]\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+\//g;

function codeOf(fn: Function): string {
  return Function.prototype.toString.call(fn).replace(LITERALS, ' ');
}

export function isClassSyntax(cls: Class): boolean {
  return /^class\b/.test(Function.prototype.toString.call(cls));
}

/** The parameters of a class's own constructor, or `undefined` if it declares none. */
export function constructorForms(cls: Class): ParameterForm[] | undefined {
  if (!isClassSyntax(cls)) return functionForms(cls);
  const code = constructorCode(cls);
  if (code === undefined) return undefined;
  const forms = formsFrom(code, code.indexOf('(') + 1);
  // Compilers write such a constructor to initialise fields; it stands for "none".
  const forwards = /^[^{]*\{\s*super\(\s*\.\.\./.test(code);
  return forwards && forms.every((form) => form === 'rest') ? undefined : forms;
}

/** For each constructor parameter, whether it goes to the base as it is, at the same index. */
export function passedToBase(cls: Class): boolean[] {
  const code = (isClassSyntax(cls) ? constructorCode(cls) : codeOf(cls)) ?? '';
  // The second form is what a compiler writes for ES5.
  const call = /(?<![.\w$#])(?:super\s*\(|_super\.call\(this,)/.exec(code);
  if (!call) return [];
  const args = listFrom(code, call.index + call[0].length);
  return listFrom(code, code.indexOf('(') + 1).map((parameter, index) => {
    const name = /^[\w$]+(?==|$)/.exec(parameter)?.[0];
    return name !== undefined && name === args[index];
  });
}

/** A class's source from its own constructor on. */
function constructorCode(cls: Class): string | undefined {
  const code = codeOf(cls);
  let depth = 0;
  for (const match of code.matchAll(/[{}]|(?<![.\w$#])constructor\s*\(/g)) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}') depth--;
    else if (depth === 1) return code.slice(match.index);
  }
  return undefined;
}

export function functionForms(fn: Function): ParameterForm[] {
  const code = codeOf(fn);
  return /^(?:async\s+)?[\w$]+\s*=>/.test(code)
    ? ['plain']
    : formsFrom(code, code.indexOf('(') + 1);
}

function formsFrom(code: string, start: number): ParameterForm[] {
  return listFrom(code, start).map((parameter) => {
    if (parameter.includes('=')) return 'default';
    return parameter.startsWith('.') ? 'rest' : 'plain';
  });
}

/** The items up to the closing bracket, without white space or what their own brackets hold. */
function listFrom(code: string, start: number): string[] {
  const items: string[] = [];
  let item = '';
  let depth = 0;
  for (let i = start; i < code.length && depth >= 0; i++) {
    const char = code.charAt(i);
    if (')]}'.includes(char)) depth--;
    else if (depth === 0 && char === ',') {
      items.push(item);
      item = '';
    } else if (/\S/.test(char)) {
      if (depth === 0) item += char;
      if ('([{'.includes(char)) depth++;
    }
  }
  if (item !== '') items.push(item);
  return items;
}
