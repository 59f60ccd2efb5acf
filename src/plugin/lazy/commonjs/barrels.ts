// Finds what TypeScript and SWC compile `export * from` to. Babel writes a loop, which stays as it is.
import {
  isCallExpression,
  isExpressionStatement,
  type Node,
  type SourceFile,
} from '../../compiler.js';
import { specifierOf } from './bindings.js';
import type { StarNames } from './export-names.js';

export interface Star {
  readonly specifier: string;
  readonly names: readonly string[];
  /** The call of the compiler's helper, and the call of `require` in it. */
  readonly call: Node;
  readonly required: Node;
}

const HELPER = /\b(?:__export(?:Star)?|_export_star|_exportStar)\b/;

/** The `export *` statements that can wait. */
export function deferrableStars(file: SourceFile, known: StarNames): Star[] {
  // Such a file would put another object in the place of the one that loads the modules.
  if (file.text.includes('module.exports')) return [];
  return file.statements.flatMap((statement) => {
    const call = isExpressionStatement(statement) ? statement.expression : undefined;
    if (!call || !isCallExpression(call) || !HELPER.test(call.expression.getText())) return [];
    const [required] = call.arguments;
    const specifier = required && specifierOf(required);
    const names = specifier === undefined ? undefined : known[specifier];
    return names ? [{ specifier: specifier!, names, call, required: required! }] : [];
  });
}
