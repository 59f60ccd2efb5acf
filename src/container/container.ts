import { MockContext } from '../mocks/context.js';
import { chooseProvider } from '../providers/registry.js';
import type { Dependency } from '../reflection/dependency.js';
import type { Token } from '../reflection/token.js';
import { MockwireError } from '../support/errors.js';
import { defaultOptions } from './defaults.js';
import {
  everywhere,
  type AnyExtension,
  type ExtensionRequest,
  type Resolution,
} from './extensions/extension.js';
import type { KnownType } from './register/known-type.js';
import { behaviorFrom, checkMockerOptions, type MockerOptions } from './options.js';
import { Slots, type Cell, type Slot, type Source } from './slots/table.js';

/** One value that a component received. A collection has an edge per item, or one with no slot. */
export interface Edge {
  readonly dependency: Dependency;
  readonly slot: Slot | undefined;
  readonly source: Source;
}

/** Something to release at dispose. */
export interface Built {
  readonly value: unknown;
  readonly hooks: readonly (string | symbol)[];
}

/** One value in the making: an extension's answer, or the result of an async member. */
export interface Frame {
  readonly request: ExtensionRequest | undefined;
  /** What extensions have made for its dependencies so far. */
  readonly held: Map<unknown, Cell[]>;
  /** What the outermost frame shares with all inside it. */
  readonly graph: Map<unknown, Cell>;
}

const NONE: readonly never[] = [];

/** The state of one mocker. The functions beside this file work on it. */
export class Container {
  readonly context: MockContext;
  readonly builtIns: boolean;
  readonly slots: Slots = new Slots();
  knownTypes: readonly KnownType[] = NONE;
  edges: Edge[] = [];
  built: Built[] = [];
  /** The test's own values, which are never disposed. */
  given: Set<unknown> | undefined = undefined;
  /** The classes and factories being built, outermost first. */
  readonly path: Token[] = [];
  /** An async member is resolving, so a promise can be waited for. */
  canWait = false;
  disposed = false;
  extensions: readonly AnyExtension[] = everywhere.extensions;
  singletons: Map<unknown, Cell> | undefined = undefined;
  frame: Frame | undefined = undefined;

  constructor(
    options: MockerOptions | undefined,
    /** The facade, which extensions are given. */
    readonly mocker: unknown,
    /** Makes an extension's answer. A parameter, since building resolves in turn. */
    readonly make: (container: Container, token: Token, answer: Resolution) => unknown,
  ) {
    if (options !== undefined) checkMockerOptions(options);
    const defaults = defaultOptions();
    const behavior = behaviorFrom(options ? [...defaults, options] : defaults);
    const configured = defaults.findLast(({ provider }) => provider)?.provider;
    this.context = new MockContext(chooseProvider(options?.provider, configured), behavior);
    this.builtIns = options?.builtIns !== false;
  }

  /** Itself, for members that would make something that nobody disposes. */
  open(member: string): this {
    if (!this.disposed) return this;
    throw new MockwireError(
      'DISPOSED',
      `${member} was called on a disposed mocker. Make a new Mocker for each test.`,
    );
  }
}
