import { all } from '../compiler.js';
import type { Checker, FileContext, Node, Type } from '../compiler.js';
import type { ErrorNode, MemberNode, TypeTable } from '../../support/type-table.js';
import { dataClassesIn } from './data-classes.js';
import { lineOf } from './declarations.js';
import { Identities } from './identity.js';
import type { Identity } from './identity.js';
import { each, once } from './requests.js';
import type { Asking } from './requests.js';
import { shapeOf } from './shape.js';
import { constructorOf, parametersOf } from './signatures.js';
import type { Parameter } from './signatures.js';
import { forgetViews, viewOf } from './view.js';
import type { View } from './view.js';
import { isPlain, walk } from './walk.js';
import type { Finding } from './walk.js';
import { writeTable } from './write.js';
import type { Draft } from './write.js';

/**
 * `class` adds the constructor, `target` adds the parameters of methods, and `identity` gives only
 * the kind, id and name.
 */
export type Role = 'token' | 'class' | 'target' | 'identity';

interface Root {
  readonly view: View;
  readonly role: Role;
  readonly identity: Identity;
}

interface Shared {
  readonly identities: Identities;
  /** A walk depends on its root alone, so every file can use it. */
  readonly walkFrom: (view: View) => Asking<ReadonlyMap<View, Finding>>;
  readonly dataIn: (view: View) => Asking<readonly View[]>;
}

const shared = new WeakMap<Checker, Map<string, Shared>>();

const DECLARE_IT =
  " Under Yarn PnP, the workspace's package.json must list the package, and its @types if it has any.";

function sharedBy({ checker, root }: FileContext): Shared {
  let byRoot = shared.get(checker);
  if (!byRoot) shared.set(checker, (byRoot = new Map()));
  if (!byRoot.has(root)) {
    const identities = new Identities(root);
    const walkFrom = once((view: View) => walk([view], identities));
    const dataIn = once((view: View) => dataClassesIn(view, walkFrom));
    byRoot.set(root, { identities, walkFrom, dataIn });
  }
  return byRoot.get(root)!;
}

/** Collects the types that one file needs into its table. */
export class TableBuilder {
  readonly #context: FileContext;
  readonly #shared: Shared;
  readonly #done = new Map<View, Set<Role>>();
  readonly #pending: Root[] = [];
  readonly #draft: Draft = {
    roots: [],
    findings: new Map(),
    constructors: new Map(),
    dataClasses: new Set(),
    errors: new Map(),
  };

  constructor(context: FileContext) {
    this.#context = context;
    this.#shared = sharedBy(context);
  }

  /** The index that `type` will have. An error about it points to `at`. */
  add(type: Type, at: Node, role: Role): number {
    const { roots } = this.#draft;
    const root = this.#ask(this.#identify(type, at, role));
    return roots.includes(root) ? roots.indexOf(root) : roots.push(root) - 1;
  }

  /**
   * Finds the data classes in a type without adding them to the table, since the caller may be
   * unable to import some of them.
   */
  dataClassesIn(type: Type): readonly View[] {
    return this.#ask(this.#shared.dataIn(viewOf(this.#context.checker, type)));
  }

  /** Marks one of `dataClassesIn` and gives it its constructor, wherever the table holds it. */
  markData(view: View): void {
    if (this.#draft.dataClasses.has(view)) return;
    this.#draft.dataClasses.add(view);
    const identity = this.#ask(this.#shared.identities.ofToken(view));
    this.#pending.push({ view, role: 'class', identity });
  }

  table(): TypeTable {
    const pending = this.#pending.splice(0);
    // All roots are fetched at once, for speed. They are then added in order from the caches, so
    // that the table does not depend on timing.
    this.#ask(each(pending, (root) => this.#fetch(root)));
    for (const root of pending) this.#ask(this.#describe(root));
    return writeTable(this.#draft);
  }

  #ask<Result>(question: Asking<Result>): Result {
    try {
      return this.#context.api.batch<Asking<Result>[]>(question)[0] as Result;
    } catch (error) {
      // After a failure, unfinished requests stay marked as pending, and a later file would wait
      // for them for ever.
      forgetViews(this.#context.checker);
      throw error;
    }
  }

  *#identify(given: Type, at: Node, role: Role): Asking<View | ErrorNode> {
    const isThis = given.isTypeParameter() && given.isThisType;
    const type = (isThis ? yield* given.getConstraint.gen() : undefined) ?? given;
    const view = viewOf(this.#context.checker, type);
    const roles = this.#done.get(view) ?? new Set();
    if (roles.has(role)) return view;

    let identity = yield* this.#shared.identities.ofToken(view);
    if (role !== 'token' && type.isClassOrInterface() && identity.origin) {
      // A generic class used as a value, which stands for all of its instantiations.
      const name = identity.name.replace(/<.*/, '');
      identity = { ...identity, id: identity.origin, name, fault: undefined };
    }
    const isLinkOnly = role === 'identity' || role === 'target';
    if (identity.fault && !(isLinkOnly && type.isObjectType())) return this.#error(identity, at);
    this.#done.set(view, roles.add(role));
    this.#pending.push({ view, role, identity });
    return view;
  }

  *#fetch({ view, role }: Root): Asking<unknown> {
    const { walkFrom } = this.#shared;
    if (role !== 'class') return yield* role === 'identity' ? shapeOf(view) : walkFrom(view);
    function* fetchParameters(): Asking<unknown> {
      const construct = yield* constructorOf(view);
      return yield* each(construct?.parameters ?? [], ({ node }) => walkFrom(node.type));
    }
    return yield* all(walkFrom(view), fetchParameters());
  }

  *#describe({ view, role, identity }: Root): Asking<void> {
    const shape = yield* shapeOf(view);
    if (role !== 'identity') this.#merge(yield* this.#shared.walkFrom(view));
    if (!isPlain(shape)) {
      const known = this.#draft.findings.get(view);
      this.#draft.findings.set(view, { ...known, shape, identity });
    }
    if (role === 'class' && shape.kind === 'object') yield* this.#addDependencies(view);
    if (role === 'target') yield* this.#addMethodParameters(view);
  }

  *#addDependencies(view: View): Asking<void> {
    const construct = yield* constructorOf(view);
    if (construct) this.#draft.constructors.set(view, construct);
    const decorated = this.#draft.findings.get(view)?.body?.decorated ?? [];
    const dependencies: { key: Parameter | MemberNode<View>; type: View; at: Node | undefined }[] =
      [
        ...(construct?.parameters ?? []).map((p) => ({
          key: p,
          type: p.node.type,
          at: p.declaration,
        })),
        ...[...decorated].map(([key, at]) => ({ key, type: key.type, at })),
      ];
    const walks = yield* each(dependencies, (dependency) => this.#walkDependency(dependency));
    for (const findings of walks) if (findings) this.#merge(findings);
  }

  *#walkDependency(dependency: {
    key: Parameter | MemberNode<View>;
    type: View;
    at: Node | undefined;
  }): Asking<ReadonlyMap<View, Finding> | undefined> {
    const identity = yield* this.#shared.identities.ofToken(dependency.type);
    if (!identity.fault) return yield* this.#shared.walkFrom(dependency.type);
    const at = dependency.at ?? this.#context.sourceFile;
    this.#draft.errors.set(dependency.key, this.#error(identity, at));
    return undefined;
  }

  /** The parameters of all methods have one share between them: a call needs only a few. */
  *#addMethodParameters(view: View): Asking<void> {
    const { findings } = this.#draft;
    const methods = (findings.get(view)?.body?.members ?? [])
      .map(({ type }) => type)
      .filter((type) => findings.get(type)?.shape.kind === 'function');
    const lists = yield* each(methods, parametersOf);
    for (const [index, method] of methods.entries()) {
      findings.set(method, { ...findings.get(method)!, parameters: lists[index] });
    }
    const parameters = lists.flat();
    const types = parameters.map(({ node }) => node.type);
    const found = yield* walk(types, this.#shared.identities);
    this.#merge(found);
    const identities = yield* each(types, this.#shared.identities.ofToken);
    for (const [index, parameter] of parameters.entries()) {
      const identity = identities[index]!;
      if (identity.fault?.kind === 'error' && parameter.declaration) {
        this.#draft.errors.set(parameter, this.#error(identity, parameter.declaration));
      }
    }
  }

  /** Adds what a walk found. Where a type was found before, the fuller description is kept. */
  #merge(findings: ReadonlyMap<View, Finding>): void {
    for (const [view, found] of findings) {
      const known = this.#draft.findings.get(view);
      const fuller = (known?.listed ?? -1) > (found.listed ?? -1) ? known! : found;
      this.#draft.findings.set(view, {
        ...fuller,
        identity: known?.identity?.id ? known.identity : (found.identity ?? known?.identity),
        parameters: known?.parameters ?? found.parameters,
      });
    }
  }

  #error({ name, fault }: Identity, at: Node): ErrorNode {
    const where = lineOf(at, this.#context.root);
    const part = fault?.name === name ? 'is' : `holds ${fault?.name}, which is`;
    const message =
      fault?.kind === 'parameter'
        ? `The type ${name} at ${where} ${part} an unresolved type parameter. ` +
          'Name a concrete type: give a generic class its type arguments, or pass typeOf<T>() ' +
          'into a generic helper from the place where T is known.'
        : `The type ${name} at ${where} ${part} a type that the compiler cannot resolve. ` +
          'Check its import, and the paths and types in tsconfig.json.' +
          ('pnp' in process.versions ? DECLARE_IT : '');
    return { kind: 'error', name, message };
  }
}
