import type { ResultUse } from '../../../support/type-table.js';
import { isFunction, walk } from '../../syntax/nodes.js';
import { parse } from '../../syntax/parse.js';

/** What the source does with the result of the call at a line and column, which both count from 1. */
export function resultUseAt(code: string, file: string, line: number, column: number): ResultUse {
  const linesBefore = code.split(/(?<=\n|\r(?!\n)|[\u2028\u2029])/, line - 1);
  const offset = linesBefore.join('').length + column - 1;
  let use: ResultUse = 'other';
  walk(parse(code, file).program, (node) => {
    if (offset < node.start || node.end <= offset) return;
    if (node.operator === 'void') use = 'void';
    else if (node.type === 'ReturnStatement') use = 'returned';
    // The flag `expression` marks an arrow function that has no block.
    else if (isFunction(node)) use = node.expression ? 'returned' : 'other';
  });
  return use;
}
