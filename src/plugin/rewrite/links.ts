import {
  isBinaryExpression,
  isCallExpression,
  isClassExpression,
  isFunctionDeclaration,
  isIdentifier,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  isStringLiteral,
  isVariableDeclaration,
  SyntaxKind,
  type FileContext,
  type Node,
} from '../compiler.js';
import { memoised } from './cache.js';
import { identifyClasses, type KnownClass } from './classes.js';
import type { Output } from './output.js';
import { closest, contains, isFunctionLiteral, isTransparent, mentionsOf } from './syntax.js';

const instanceTypeOf = memoised(({ checker }, symbol: KnownClass['symbol']) =>
  checker.getDeclaredTypeOfSymbol(symbol),
);

/** Ties each class among the nodes to its description, at the moment that the code reaches it. */
export function linkClasses(
  context: FileContext,
  output: Output,
  values: Node[],
  instanceChecks: Node[],
): void {
  const nodes = [...values, ...instanceChecks];
  identifyClasses(context, nodes).forEach((known, i) => {
    const node = nodes[i] as Node;
    if (!known || isSentAsText(node, known)) return;
    const frame = frameOf(node);
    if (!frame) return;
    const role = i < values.length ? 'class' : 'identity';
    const type = instanceTypeOf(context, known.symbol);
    output.wrap(node, role, output.describe(type, node, role), { ...frame, name: known.name });
  });
}

/** The text that has to go around a wrapped node for it to mean the same, if any can. */
function frameOf(node: Node): { label?: string; inferredName?: string } | undefined {
  let { parent } = node;
  if (isShorthandPropertyAssignment(parent)) {
    return parent.name === node ? { label: node.getText() } : undefined;
  }
  if (!isClassExpression(node) || node.name) return {};
  while (isTransparent(parent)) parent = parent.parent;
  if (isBinaryExpression(parent)) return undefined;
  const { name } = parent as { name?: Node };
  if (!name) return {};
  // A variable is followed to its class where it is used, so only a property needs a link here.
  return isPropertyAssignment(parent) && (isIdentifier(name) || isStringLiteral(name))
    ? { inferredName: name.text }
    : undefined;
}

/** The methods by which browser drivers and worker pools run a function's source elsewhere. */
const SENDS_TEXT =
  /^(?:\$*eval(?:uate\w*)?|exec(?:ute\w*)?|addInitScript|waitForFunction|toString|String)$/;

/** A function that brings its own class needs nothing from its file, and our call must not change that. */
function isSentAsText(node: Node, { symbol }: KnownClass): boolean {
  const handle = symbol.valueDeclaration;
  const file = node.getSourceFile();
  const declaration = handle?.path === file.path ? handle.resolve() : undefined;
  if (!declaration) return false;
  const isSent = (scope: Node): boolean =>
    (isFunctionLiteral(scope) || isFunctionDeclaration(scope)) &&
    contains(scope, declaration) &&
    usesOf(scope).some(isTurnedIntoText);
  return closest(node, isSent) !== undefined;
}

/** The function itself, and every mention of its name. */
function usesOf(scope: Node): Node[] {
  const holder = isVariableDeclaration(scope.parent) ? scope.parent : scope;
  const name = (holder as { name?: Node }).name?.getText();
  return name ? [scope, ...mentionsOf(name, scope.getSourceFile())] : [scope];
}

function isTurnedIntoText({ parent }: Node): boolean {
  if (isTransparent(parent)) return isTurnedIntoText(parent);
  if (parent.kind === SyntaxKind.TemplateSpan) return true;
  const user = isCallExpression(parent) ? parent.expression : parent;
  const name = isPropertyAccessExpression(user) ? user.name : user;
  return isIdentifier(name) && SENDS_TEXT.test(name.text);
}
