import type { Class } from './token.js';

/**
 * Decorator metadata does not say whether a parameter has a default or gathers the rest, nor
 * whether a class declares a constructor. This reads just that from the source, never names.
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
  const code = codeOf(cls);
  let depth = 0;
  for (const match of code.matchAll(/[{}]|(?<![.\w$#])constructor\s*\(/g)) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}') depth--;
    else if (depth === 1) {
      const forms = formsFrom(code, match.index + match[0].length);
      // Compilers write such a constructor to initialise fields; it stands for "none".
      const forwards = /^[^{]*\{\s*super\(\s*\.\.\./.test(code.slice(match.index));
      return forwards && forms.every((form) => form === 'rest') ? undefined : forms;
    }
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
  const forms: ParameterForm[] = [];
  let form: ParameterForm | undefined;
  let depth = 0;
  for (let i = start; i < code.length && depth >= 0; i++) {
    const char = code.charAt(i);
    if (')]}'.includes(char)) depth--;
    else if (depth === 0 && char === ',') {
      forms.push(form ?? 'plain');
      form = undefined;
    } else if (/\S/.test(char)) {
      form ??= char === '.' ? 'rest' : 'plain';
      if (depth === 0 && char === '=') form = 'default';
      if ('([{'.includes(char)) depth++;
    }
  }
  if (form) forms.push(form);
  return forms;
}
