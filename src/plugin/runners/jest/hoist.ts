// Jest's Babel plugin does not fit compiled CommonJS: it misses a `jest` that was imported, and
// refuses factories that use the compiler's helpers and temporary variables.
import { MagicString } from 'magic-string';
import {
  isBlock,
  isCallExpression,
  isExpressionStatement,
  isPropertyAccessExpression,
  type Node,
  type SourceFile,
} from '../../compiler.js';
import { edited, type Transformed } from '../../emit/maps.js';
import type { Transpiler } from '../../emit/transpiler.js';

const HOISTED = ['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock'];
const MENTION = new RegExp(`\\.(?:${HOISTED.join('|')})\\(`);
const GLOBALS_IMPORT = /^const (\S+) = (?:__importStar\()?require\(["']@jest\/globals["']\)/;
/** Directives and the compiler's helpers, which load nothing. */
const PREAMBLE = /^(?:["']|var __\w+ = \(this && )/;

/** Moves `jest.mock` and its kin to the top of their block, in the compiler's CommonJS output. */
export function hoistMocks(code: string, transpiler: Transpiler): Transformed | undefined {
  if (!code.includes('jest') || !MENTION.test(code)) return undefined;
  return transpiler.parse(code, (file) => hoistIn(file, code));
}

function hoistIn(file: SourceFile, code: string): Transformed | undefined {
  const text = new MagicString(code);
  const textOf = (node: Node) => code.slice(node.getStart(file), node.end);

  const jestNames = new Set(['jest']);
  const imports = new Set<Node>();
  for (const statement of file.statements) {
    const name = GLOBALS_IMPORT.exec(textOf(statement))?.[1];
    if (!name) continue;
    jestNames.add(`${name}.jest`);
    imports.add(statement);
  }

  const isMockCall = (node: Node): boolean => {
    if (!isCallExpression(node) || !isPropertyAccessExpression(node.expression)) return false;
    const { expression: owner, name } = node.expression;
    return HOISTED.includes(name.text) && (jestNames.has(textOf(owner)) || isMockCall(owner));
  };
  const hoist = (statements: readonly Node[]) => {
    const calls = statements.filter((s) => isExpressionStatement(s) && isMockCall(s.expression));
    if (calls.length === 0) return;
    const first = new Set([...statements.filter((s) => imports.has(s)), ...calls]);
    const anchor = statements.find((s) => !PREAMBLE.test(textOf(s)) && !first.has(s));
    if (!anchor) return;
    for (const statement of first) {
      if (statement.pos < anchor.pos) continue;
      text.move(statement.getStart(file), statement.end, anchor.getStart(file));
    }
  };
  // Inner blocks come last: a range can no longer be moved once its inside has been reordered.
  const visit = (node: Node): void => {
    if (isBlock(node)) hoist(node.statements);
    node.forEachChild(visit);
  };
  hoist(file.statements);
  visit(file);

  if (!text.hasChanged()) return undefined;
  return edited(text);
}
