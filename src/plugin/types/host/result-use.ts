import type { ResultUse } from '../../../support/type-table.js';
import {
  isArrowFunction,
  isBlock,
  isFunctionLikeDeclaration,
  isReturnStatement,
  isVoidExpression,
  type Node,
  type SourceFile,
} from '../../compiler.js';

/** What the source does with the result of the call at a line and column, which both count from 1. */
export function resultUseAt(file: SourceFile, line: number, column: number): ResultUse {
  const offset = (file.getLineStarts()[line - 1] ?? Infinity) + column - 1;
  const childAt = (parent: Node): Node | undefined =>
    parent.forEachChild((child) => (child.pos <= offset && offset < child.end ? child : undefined));
  let use: ResultUse = 'other';
  for (let node = childAt(file); node; node = childAt(node)) {
    if (isVoidExpression(node)) use = 'void';
    else if (isReturnStatement(node)) use = 'returned';
    else if (isFunctionLikeDeclaration(node))
      use = isArrowFunction(node) && !isBlock(node.body) ? 'returned' : 'other';
  }
  return use;
}
