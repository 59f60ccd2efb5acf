// Reads the fenced blocks of a page, and turns them into one Vitest file.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { root } from '../../scripts/entries.mjs';

export interface Block {
  readonly language: string;
  readonly mark: string;
  /** The line of the opening fence; `lines` start on the next one. */
  readonly line: number;
  readonly lines: readonly string[];
}

export interface Page {
  /** From the repository's root. */
  readonly path: string;
  readonly project: string;
  readonly blocks: readonly Block[];
  /** The text outside the blocks. */
  readonly prose: string;
}

export function parsePage(path: string, markdown: string): Page {
  const blocks: Block[] = [];
  const prose: string[] = [];
  let open: { fence: string; lines: string[] } | undefined;
  markdown.split(/\r?\n/).forEach((text, index) => {
    // Fences also open inside list items and quotes.
    const [, fence, info = ''] = /^(?:[\s>*+-]|\d+\.)*(`{3,}|~{3,})([^`]*)$/.exec(text) ?? [];
    if (open) {
      if (fence?.startsWith(open.fence) && !info.trim()) open = undefined;
      else open.lines.push(text);
    } else if (fence) {
      const [language = '', ...mark] = info.trim().split(/\s+/);
      open = { fence, lines: [] };
      blocks.push({ language, mark: mark.join(' '), line: index + 1, lines: open.lines });
    } else {
      prose.push(text);
    }
  });
  if (open) throw new Error(`${path}:${blocks.at(-1)?.line}: the block is never closed`);
  const text = prose.join('\n');
  const project = /<!-- project: (\S+) -->/.exec(text)?.[1] ?? 'plain';
  return { path, project, blocks, prose: text };
}

export const isRun = ({ language, mark }: Block): boolean =>
  language === 'ts' && (mark === '' || mark === 'fails');

export const isOutput = (block: Block | undefined): block is Block =>
  block?.language === 'text' && block.mark === '';

/** What is wrong with a page, short of running it. */
export function staticProblems(page: Page): string[] {
  const inBlocks = page.blocks.flatMap((block, index) => {
    const problem = blockProblem(block, page.blocks[index - 1], page.blocks[index + 1]);
    return problem ? [`${page.path}:${block.line}: ${problem}`] : [];
  });
  const deadLinks = [...page.prose.matchAll(/\]\((?![a-z]+:)([^)#\s]+)[^)\s]*\)/g)]
    .filter(([, target]) => !existsSync(resolve(root, dirname(page.path), target)))
    .map(([, target]) => `${page.path}: the link to ${target} leads nowhere`);
  return [...inBlocks, ...deadLinks];
}

function blockProblem(block: Block, before?: Block, after?: Block): string | undefined {
  const { language, mark } = block;
  if (mark.startsWith('from=')) return excerptProblem(block, mark.slice('from='.length));
  if (isRun(block)) {
    return mark === 'fails' && !isOutput(after) ? 'no text block quotes the failure' : undefined;
  }
  if (isOutput(block)) {
    return before && isRun(before) ? undefined : 'no ts block comes before this output';
  }
  const info = `${language} ${mark}`.trim();
  if (['sh', 'mermaid', 'text unchecked'].includes(info)) return undefined;
  return `nothing checks a block marked "${info}"`;
}

function excerptProblem(block: Block, file: string): string | undefined {
  const path = resolve(root, file);
  if (!existsSync(path)) return `${file} does not exist`;
  const flatten = (lines: readonly string[]) =>
    `\n${lines.map((line) => line.trim()).join('\n')}\n`;
  const source = flatten(readFileSync(path, 'utf8').split('\n'));
  const found = block.lines.join('').trim() !== '' && source.includes(flatten(block.lines));
  return found ? undefined : `these lines are not in ${file}`;
}

const IMPORT = /^import\s+(?:(type\s+)?([^'";]+?)\s+from\s+)?['"]([^'"]+)['"];?/gm;

/** Each statement keeps its line number, so errors and test locations point into the page. */
export function toTestFile(page: Page): string {
  const lines: string[] = [];
  for (const block of page.blocks.filter(isRun)) {
    block.lines.forEach((text, index) => (lines[block.line + index] = text));
  }
  const imports = new Set<string>();
  const body = Array.from(lines, (text) => text ?? '')
    .join('\n')
    .replace(IMPORT, (whole, type = '', clause = '', specifier: string) => {
      const from = JSON.stringify(
        specifier.startsWith('.') ? resolve(root, dirname(page.path), specifier) : specifier,
      );
      if (!clause) imports.add(`import ${from};`);
      for (const binding of bindingsOf(clause, type))
        imports.add(`import ${binding} from ${from};`);
      return whole.replace(/[^\n]/g, '');
    });
  // Line 1 is free: at most it holds an opening fence.
  return `${[...imports].join(' ')}${body}\n`;
}

/** One clause per imported name, so that repeats in later blocks fall together. */
function bindingsOf(clause: string, type: string): string[] {
  const [whole = '', named = ''] = clause.split(/[{}]/);
  const items = (list: string) => list.split(',').flatMap((item) => item.trim() || []);
  return [
    ...items(whole).map((item) => `${type}${item}`),
    ...items(named).map((item) => `{ ${type}${item} }`),
  ];
}
