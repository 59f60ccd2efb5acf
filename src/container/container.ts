import type { TypeDescriptor } from '../reflection/descriptor.js';
import { MockContext, type Dependencies } from '../mocks/context.js';
import type { Tier } from '../mocks/setup/priority.js';
import { chooseProvider } from '../providers/registry.js';
import type { Dependency } from '../reflection/dependency.js';
import type { Token } from '../reflection/token.js';
import { MockwireError } from '../support/errors.js';
import type { Site } from '../support/site.js';
import { defaultOptions } from './defaults.js';
import {
  everywhere,
  type AnyExtension,
  type ExtensionRequest,
  type Resolution,
} from './extensions/extension.js';
import type { KnownType } from './register/known-type.js';
import { behaviorFrom, checkMockerOptions, type MockerOptions } from './options.js';
import type { RealClasses } from './resolve/real-class.js';
import type { Cell, Source } from './slots/cell.js';
import type { Slot } from './slots/slot.js';
import { Slots, type SlotReader } from './slots/table.js';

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
  /** What its constructor was given. */
  readonly args?: readonly unknown[];
}

/** The making of one value, which an extension has resolved or an async member has asked for. */
export interface Frame {
  readonly request: ExtensionRequest | undefined;
  /** What extensions have made for its dependencies so far. A second attempt reuses those values. */
  readonly held: Map<unknown, Cell[]>;
  /** The values of scope `graph`. The outermost frame shares them with all frames inside it. */
  readonly graph: Map<unknown, Cell>;
}

/** What the test has added to the mocker, and so all that resolution can choose from. */
export interface Sources {
  readonly slots: SlotReader;
  readonly knownTypes: readonly KnownType[];
  readonly extensions: readonly AnyExtension[];
  readonly realClasses: RealClasses | undefined;
}

/** A mocker gives its `MockContext` under this key, which the ESM and CommonJS builds share. */
export const CONTEXT: unique symbol = Symbol.for('mockwire.context');

export function contextOf(mocker: object): MockContext {
  return Reflect.get(mocker, CONTEXT) as MockContext;
}

/** A mocker gives its container under this key, to the harness of the same build. */
export const CONTAINER: unique symbol = Symbol('container');

export function containerOf(mocker: object): Container {
  return Reflect.get(mocker, CONTAINER) as Container;
}

/** The state of one mocker. The functions beside this file work on it. */
export class Container implements Sources {
  readonly context: MockContext;
  readonly builtIns: boolean;
  readonly slots: Slots = new Slots();
  knownTypes: readonly KnownType[] = [];
  realClasses: RealClasses | undefined = undefined;
  readonly edges: Edge[] = [];
  readonly built: Built[] = [];
  /** The test's own values, which are never disposed. */
  given: Set<unknown> | undefined = undefined;
  /** What the test has registered, defaults aside. */
  readonly registered: { slot: Slot; cell: Cell; tier: Tier; site: Site | undefined }[] = [];
  /** The test has had a class built. */
  hasBuiltClass = false;
  /** A mock builds classes when it is called, which may not happen in every test. */
  hasFactory = false;
  /** The classes and factories being built, outermost first. */
  readonly path: Token[] = [];
  /** An async member is resolving, so a promise can be waited for. */
  canWait = false;
  disposed = false;
  extensions: readonly AnyExtension[] = everywhere.extensions;
  /** The values of scope `mocker` that extensions have made. */
  singletons: Map<unknown, Cell> | undefined = undefined;
  frame: Frame | undefined = undefined;
  /** While an `answer` hook runs: the types of the answers that led to it, and then its own. */
  answering: readonly TypeDescriptor[] = [];

  constructor(
    options: MockerOptions | undefined,
    /** The facade, which extensions are given. */
    readonly mocker: unknown,
    /** It is passed in because it builds classes, and building them needs resolution in turn. */
    readonly makeResolution: (
      container: Container,
      token: Token,
      resolution: Resolution,
    ) => unknown,
    /** It is passed in for the same reason. */
    ForMocks: new (container: Container) => Dependencies,
  ) {
    if (options !== undefined) checkMockerOptions(options);
    const defaults = defaultOptions();
    const behavior = behaviorFrom(options ? [...defaults, options] : defaults);
    const configured = defaults.findLast(({ provider }) => provider)?.provider;
    this.context = new MockContext(
      chooseProvider(options?.provider, configured),
      behavior,
      new ForMocks(this),
    );
    this.builtIns = options?.builtIns !== false;
  }

  /** Throws once the mocker is disposed, because what is built after that would never be cleaned up. */
  unlessDisposed(member: string): this {
    if (!this.disposed) return this;
    throw new MockwireError(
      'DISPOSED',
      `${member} was called on a disposed mocker. Make a new Mocker for each test.`,
    );
  }
}
