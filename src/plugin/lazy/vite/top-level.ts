export const QUOTED: string = String.raw`'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"`;
const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const REGEXP = String.raw`/(?<=(?:[(,=:[!&|?;{]|=>|\breturn)\s*/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/`;
const TOKEN = new RegExp(`${COMMENT}|${QUOTED}|${REGEXP}|[{}()\`]`, 'g');
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;

export interface TopLevel {
  /** Without comments, and with brackets emptied. A block is `{#n}`, unless it may list imports or exports. */
  readonly code: string;
  /** The text inside each block. */
  readonly blocks: readonly string[];
}

/** Gives `undefined` for a text whose brackets do not add up, since it was misread. */
export function topLevelOf(text: string): TopLevel | undefined {
  const blocks: string[] = [];
  let opened = 0;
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
        opened = TOKEN.lastIndex;
      } else inList = false;
      open.push(token);
    } else if (token === '}' || token === ')') {
      if (open.pop() !== (token === '}' ? '{' : '(')) return undefined;
      if (open.length === 0 && token === '}' && !inList)
        top += `#${blocks.push(text.slice(opened, match.index)) - 1}`;
      if (open.length === 0) top += token;
      inList = false;
    } else if (isKept) {
      top += token[0] !== '/' && /\bfrom$/.test(top.slice(-200).trimEnd()) ? token : ' ';
    }
    last = TOKEN.lastIndex;
  }
  return open.length === 0 ? { code: top + text.slice(last), blocks } : undefined;
}
