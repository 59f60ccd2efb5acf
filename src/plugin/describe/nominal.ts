import { SymbolFlags, SyntaxKind, TypeFlags } from '../compiler.js';
import type { Node, Type, TypeNode, Symbol as TypeSymbol } from '../compiler.js';
import { PLATFORM_TYPES } from '../../support/type-table.js';
import { declarationOf, isFromPlatform } from './declarations.js';
import { each, once } from './requests.js';
import type { Asking } from './requests.js';
import { enumOf } from './unions.js';
import { within } from './view.js';
import type { View } from './view.js';

/** A type that is known by a declaration, with its type arguments. */
export interface Nominal {
  readonly symbol: TypeSymbol;
  readonly args: readonly View[];
  /** `typeof` a class, enum, namespace or module. */
  readonly isValue?: boolean;
  /** `Array`, `Promise`, `Function`, `Object` or one of `PLATFORM_TYPES`. */
  readonly builtIn?: string;
}

const BUILT_INS = new Map<string, string>([
  ...[...PLATFORM_TYPES, 'Array', 'Promise', 'Function', 'Object'].map(
    (name) => [name, name] as const,
  ),
  ['ReadonlyArray', 'Array'],
  ['PromiseLike', 'Promise'],
  ['ReadonlyMap', 'Map'],
  ['ReadonlySet', 'Set'],
  ...['Iterator', 'IterableIterator', 'IteratorObject', 'Generator'].flatMap((name) => [
    [name, 'Iterable'] as const,
    [`Async${name}`, 'AsyncIterable'] as const,
  ]),
  ...['Array', 'Map', 'Set', 'String'].map((name) => [`${name}Iterator`, 'Iterable'] as const),
]);

/** How many type arguments say something about the values. The rest are dropped. */
const ARITY: Readonly<Record<string, number>> = {
  Array: 1,
  Promise: 1,
  Map: 2,
  WeakMap: 2,
  Set: 1,
  WeakSet: 1,
  Iterable: 1,
  AsyncIterable: 1,
};

const INSTANCE = SymbolFlags.Class | SymbolFlags.Interface;
const VALUE = SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule;

export const nominalOf: (view: View) => Asking<Nominal | undefined> = once(function* (view) {
  const { type, checker } = view;
  if (view.only || type.flags & (TypeFlags.Intrinsic | TypeFlags.Boolean)) return undefined;
  if (type.isTupleType()) return undefined;
  if (type.flags & (TypeFlags.EnumLike | TypeFlags.UniqueESSymbol)) {
    const owner = yield* enumOf(view);
    const isWhole = owner && !owner.type.isUnionType();
    const symbol = yield* type.getSymbol.gen();
    const named =
      isWhole && symbol && symbol.flags & SymbolFlags.EnumMember
        ? yield* symbol.getParent.gen()
        : symbol;
    if (named) return { symbol: named, args: [] };
  }
  const symbol = type.isObjectType() ? yield* type.getSymbol.gen() : undefined;
  if (symbol && symbol.flags & INSTANCE && (type.isTypeReference() || type.isClassOrInterface())) {
    let args: View[] = [];
    if (type.isTypeReference()) {
      const declared = yield* (yield* type.getTarget.gen()).getTypeParameters.gen();
      // The checker may append the `this` type.
      const given = declared.length > 0 ? yield* checker.getTypeArguments.gen(type) : [];
      args = given.slice(0, declared.length).map((arg) => within(view, arg));
    }
    const builtIn = BUILT_INS.get(symbol.name);
    if (!builtIn || !isFromPlatform(symbol)) return { symbol, args };
    return { symbol, builtIn, args: args.slice(0, ARITY[builtIn] ?? 0) };
  }
  if (symbol && symbol.flags & VALUE) return { symbol, args: [], isValue: true };
  const alias = yield* type.getAliasSymbol.gen();
  if (!alias) return undefined;
  const args = yield* type.getAliasTypeArguments.gen();
  return { symbol: alias, args: args.map((arg) => within(view, arg)) };
});

type AliasDeclaration = Node & {
  readonly type: Node & { readonly typeName: Node; readonly typeArguments?: readonly Node[] };
  readonly typeParameters?: readonly (Node & { readonly defaultType?: Node })[];
};

/** The checker gives `type Users = Store<User>` a name of its own when `Store` is an alias too. */
export function* behindAliases(view: View, nominal: Nominal): Asking<Nominal> {
  const { checker } = view;
  const declaration = aliasDeclaration(nominal.symbol);
  if (declaration?.type.kind !== SyntaxKind.TypeReference) return nominal;
  let symbol = yield* checker.getSymbolAtLocation.gen(declaration.type.typeName);
  if (symbol && symbol.flags & SymbolFlags.Alias) {
    symbol = yield* checker.getAliasedSymbol.gen(symbol);
  }
  const next = symbol && aliasDeclaration(symbol);
  if (!symbol || !next?.typeParameters) return nominal;

  const typeAt = (node: Node): Asking<Type> => checker.getTypeAtLocation.gen(node);
  const own = yield* each(declaration.typeParameters ?? [], typeAt);
  const bindings = new Map(own.map((parameter, index) => [parameter, nominal.args[index]!]));
  const args: View[] = [];
  for (const [index, parameter] of next.typeParameters.entries()) {
    const written = declaration.type.typeArguments?.[index];
    const node = written ?? parameter.defaultType;
    if (!node) return nominal;
    const scope = bindings.size > 0 ? new Map(bindings) : undefined;
    const arg = within(
      { ...view, bindings: scope },
      yield* checker.getTypeFromTypeNode.gen(node as TypeNode),
    );
    args.push(arg);
    // A later default may mention this parameter.
    if (!declaration.type.typeArguments?.[next.typeParameters.length - 1]) {
      bindings.set(yield* typeAt(parameter), arg);
    }
  }
  return yield* behindAliases(view, { symbol, args });
}

function aliasDeclaration(symbol: TypeSymbol): AliasDeclaration | undefined {
  if (!(symbol.flags & SymbolFlags.TypeAlias)) return undefined;
  const handle = symbol.declarations.find(({ kind }) => kind === SyntaxKind.TypeAliasDeclaration);
  return (handle?.resolve() ?? declarationOf(symbol)) as AliasDeclaration | undefined;
}
