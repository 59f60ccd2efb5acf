const SKIPPED = /\/\*[\s\S]*?\*\/|\/\/.*|"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*'/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//y;
const TEMPLATE_TEXT = /[`}](?:\\[\s\S]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
/** The code after which a slash starts a regular expression and cannot be a division. */
const BEFORE_REGEX =
  /(?:[=(,:[!&|?{;<>*%]|(?<![.\w$])(?:return|typeof|case|else|void|yield|await|in|of))$/;

/** A function's source, with a space for each comment, string, template and regular expression. */
export function codeOf(fn: Function): string {
  const source = Function.prototype.toString.call(fn);
  const special = /[/"'`{}]/g;
  // For each open brace, whether it belongs to a template's `${`.
  const braces: boolean[] = [];
  let code = '';
  // The end of the code so far, up to the latest character that is not space or a comment.
  let tail = '';
  let position = 0;
  for (let match = special.exec(source); match; match = special.exec(source)) {
    const { 0: char, index } = match;
    const at = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = index;
      return pattern.exec(source)?.[0];
    };
    const plain = source.slice(position, index);
    tail = plain.trimEnd().slice(-8) || tail;

    let literal: string | undefined;
    if (char === '{') braces.push(false);
    else if (char === '`' || (char === '}' && braces.pop())) {
      literal = at(TEMPLATE_TEXT);
      if (literal?.endsWith('${')) braces.push(true);
    } else literal = at(SKIPPED) ?? (BEFORE_REGEX.test(tail) ? at(REGEX) : undefined);

    // What a template interpolates is kept, in brackets, so that it never passes for an argument.
    const blank = `${char === '}' ? ')' : ' '}${literal?.endsWith('${') ? '(' : ''}`;
    code += plain + (literal === undefined ? char : blank);
    if (literal === undefined) tail = char;
    else if (!/^\/[/*]/.test(literal)) tail = blank;
    special.lastIndex = position = index + (literal?.length ?? 1);
  }
  return code + source.slice(position);
}

export function isClassSyntax(fn: Function): boolean {
  return /^class\b/.test(Function.prototype.toString.call(fn));
}

/** A built-in, a proxy or a bound function, none of which shows its source. */
export function isNative(fn: Function): boolean {
  return /^function[^{]*\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(fn));
}

/**
 * Splits a list in source code, such as parameters, at its commas. White space and the contents of
 * nested brackets are dropped.
 */
export function listFrom(code: string, start: number): string[] {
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
