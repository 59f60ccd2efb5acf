import {
  isArrayLiteralExpression,
  isCallExpression,
  isConditionalExpression,
  isIdentifier,
  isStringLiteral,
  type Node,
  type SourceFile,
} from '../../compiler.js';
import type { Fallback } from './runtime/metadata.js';

/** One call that stores emitted types, such as `__metadata("design:type", User)`. */
export interface MetadataCall {
  readonly call: Node;
  readonly value: Node;
  /** For a list of parameter types that names a deferred import: one entry for each parameter. */
  readonly fallbacks: Fallback[] | undefined;
}

const KEY = /^design:(?:type|paramtypes|returntype)$/;

/** `deferred` holds the variables of the imports that wait. */
export function metadataCalls(file: SourceFile, deferred: ReadonlySet<string>): MetadataCall[] {
  const namesDeferred = (node: Node): boolean =>
    isIdentifier(node) ? deferred.has(node.text) : node.forEachChild(namesDeferred) === true;

  const calls: MetadataCall[] = [];
  const visit = (node: Node): void => {
    const value = emittedBy(node);
    if (!value) return node.forEachChild(visit);
    const canWait = isArrayLiteralExpression(value) && namesDeferred(value);
    calls.push({
      call: node,
      value,
      fallbacks: canWait ? value.elements.map(fallbackOf) : undefined,
    });
  };
  visit(file);
  return calls;
}

function emittedBy(node: Node): Node | undefined {
  if (!isCallExpression(node) || node.arguments.length !== 2) return undefined;
  const [key, value] = node.arguments;
  if (!key || !isStringLiteral(key) || !KEY.test(key.text)) return undefined;
  return /metadata(?:\._)?\)?$/.test(node.expression.getText()) ? value : undefined;
}

/** A compiler that sees one file cannot tell a class from an interface, so it emits a test. */
function fallbackOf(type: Node): Fallback {
  if (!isConditionalExpression(type)) return 'never';
  return /["']function["']$/.test(type.condition.getText()) ? 'unlessFunction' : 'ifUndefined';
}
