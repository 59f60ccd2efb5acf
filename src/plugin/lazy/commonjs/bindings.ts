// TypeScript, SWC and Babel all compile an import to one variable, `const x = require('x')`, perhaps
// inside an interop helper, and compile each use of an imported name to a member of that variable.
import { isBuiltin } from 'node:module';
import {
  isCallExpression,
  isExpressionStatement,
  isIdentifier,
  isPropertyAccessExpression,
  isStringLiteral,
  isTaggedTemplateExpression,
  isVariableStatement,
  SyntaxKind,
  type Node,
  type PropertyAccessExpression,
  type SourceFile,
} from '../../compiler.js';

/** The variable that one import was compiled to. */
export interface Binding {
  readonly name: string;
  readonly specifier: string;
  /** The exports that the code reads. */
  readonly members: Set<string>;
  readonly statement: Node;
  readonly initializer: Node;
  /** The call of `require`. It is the initializer itself, unless an interop helper wraps it. */
  readonly required: Node;
}

const INTEROP = /import(?:Star|Default)|interop_?require/i;
const WRITTEN_REQUIRE = /\brequire\s*\(\s*(['"`])(.*?)\1/g;

/** Jest provides the first itself, and the others hold the helpers of compiled code. */
const NEEDED_AT_ONCE = /^(?:@jest\/globals|tslib|@swc\/helpers|@babel\/runtime[\w-]*)(?:\/|$)/;

/** The imports that can wait, in their order. A `require` that `source` has was written by hand, and stays. */
export function deferrableBindings(file: SourceFile, source: string): Binding[] {
  const written = new Set([...source.matchAll(WRITTEN_REQUIRE)].map((match) => match[2]));
  const bindings = new Map<string, Binding>();
  for (const binding of file.statements.flatMap((statement) => bindingOf(statement) ?? [])) {
    const { name, specifier } = binding;
    if (written.has(specifier) || isBuiltin(specifier) || NEEDED_AT_ONCE.test(specifier)) continue;
    bindings.set(name, binding);
  }

  const visit = (node: Node): void => {
    if (!isIdentifier(node)) return node.forEachChild(visit);
    const binding = bindings.get(node.text);
    if (!binding || isDeclaredName(node)) return;
    if (needsModuleItself(node, binding)) bindings.delete(node.text);
    else binding.members.add((node.parent as PropertyAccessExpression).name.text);
  };
  visit(file);
  // An import that the compiler kept although nothing uses it is there for its effects.
  return [...bindings.values()].filter(({ members }) => members.size > 0);
}

/** The calls of `require` that bare imports were compiled to. */
export function bareImports(file: SourceFile): Node[] {
  return file.statements
    .flatMap((statement): Node[] =>
      isExpressionStatement(statement) ? [statement.expression] : [],
    )
    .filter((call) => specifierOf(call) !== undefined);
}

/**
 * The specifiers that the file requires with no sign of catching an error, if it also has other calls of
 * `require`. Those stand in a `try`, or are what a function is there for, as in a compiled `import()`.
 */
export function plainRequires(file: SourceFile): string[] | undefined {
  const plain = new Set<string | undefined>();
  const guarded = new Set<string | undefined>();
  const visit = (node: Node, found: typeof plain): void => {
    if (isRequire(node)) found.add(specifierOf(node));
    node.forEachChild((child) => visit(child, mayCatch(node, child) ? guarded : found));
  };
  visit(file, plain);
  if (guarded.size === 0) return undefined;
  return [...plain].filter((each): each is string => each !== undefined && !guarded.has(each));
}

function mayCatch({ kind, parent }: Node, child: Node): boolean {
  if (kind === SyntaxKind.ArrowFunction) return child.kind !== SyntaxKind.Block;
  if (kind === SyntaxKind.ExpressionStatement)
    return parent.kind === SyntaxKind.Block && isRequire(child);
  return kind === SyntaxKind.TryStatement || kind === SyntaxKind.ReturnStatement;
}

const isRequire = (node: Node): boolean =>
  isCallExpression(node) && isIdentifier(node.expression) && node.expression.text === 'require';

function bindingOf(statement: Node): Binding | undefined {
  if (!isVariableStatement(statement)) return undefined;
  const [declaration, ...others] = statement.declarationList.declarations;
  if (!declaration?.initializer || others.length > 0) return undefined;
  const { name, initializer } = declaration;
  if (!isIdentifier(name) || !isCallExpression(initializer)) return undefined;

  const isWrapped = INTEROP.test(initializer.expression.getText());
  const required = isWrapped ? initializer.arguments[0] : initializer;
  const specifier = required && specifierOf(required);
  if (!required || specifier === undefined) return undefined;
  return { name: name.text, specifier, members: new Set(), statement, initializer, required };
}

export function specifierOf(node: Node): string | undefined {
  if (!isCallExpression(node) || !isRequire(node)) return undefined;
  const [argument] = node.arguments;
  return argument && isStringLiteral(argument) ? argument.text : undefined;
}

/** Whether the identifier names a variable, a member or the like, in place of reading a value. */
function isDeclaredName(node: Node): boolean {
  const { parent } = node;
  const isShorthand = parent.kind === SyntaxKind.ShorthandPropertyAssignment;
  return !isShorthand && (parent as { name?: Node }).name === node;
}

/** Until the module loads, the variable holds a proxy, which must not get out as a value or as `this`. */
function needsModuleItself(node: Node, { initializer, required }: Binding): boolean {
  const access = node.parent;
  if (!isPropertyAccessExpression(access)) return true;
  const user = access.parent;
  const isCalled =
    (isCallExpression(user) && user.expression === access) ||
    (isTaggedTemplateExpression(user) && user.tag === access);
  // A helper gives a plain object, whose own methods cannot tell it from a proxy.
  return isCalled && (initializer === required || access.name.text in Object.prototype);
}
