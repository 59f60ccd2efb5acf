import type { MockState } from '../mocks/state.js';
import type { Dependency } from '../reflection/dependency.js';
import { classWithId, idOfClass, idOfType } from '../reflection/links.js';
import type { Class, Key, Token } from '../reflection/token.js';

/** Where a dependency's value came from. */
export type Source = 'registration' | 'mock' | 'known type' | 'extension' | 'built-in' | 'omitted';

/** A real value that is made at most once. */
export class Cell {
  status: 'idle' | 'building' | 'pending' | 'done' = 'idle';
  value: unknown = undefined;
  /** Settles when `value` is ready. */
  promise: Promise<void> | undefined = undefined;
  /** Names the async code behind `promise`. */
  waitsFor = '';

  constructor(
    readonly source: Source,
    /** For the snapshot: `useValue`, `useClass Orders`. */
    readonly description: string,
    readonly make: () => unknown,
    /** The class that `make` builds. */
    readonly builds?: Class,
  ) {}
}

/** What the mocker holds for one token and key. */
export class Slot {
  registration: Cell | undefined = undefined;
  mock: MockState | undefined = undefined;
  /** From a known type or a built-in. */
  made: Cell | undefined = undefined;
  /** The test asked for the mock, which so beats known types and built-ins. */
  asked = false;
  /** The test reached it as "the only one", which a second key would make untrue. */
  askedWithoutKey = false;
  /** A component takes this very token and key. */
  taken = false;
  /** An extension gave a real value for it. */
  extended = false;
  /** A known type has prepared the mock. */
  prepared = false;
  /** The dependency that reached it through its declared type. */
  standsFor: Dependency | undefined = undefined;

  constructor(
    readonly token: Token,
    public key: Key | undefined,
  ) {}

  get isConfigured(): boolean {
    return this.asked || this.registration !== undefined;
  }
}

/** A mock that gets its slot when something first looks for its token. */
export interface Waiting {
  readonly token: Token;
  nextWaiting: Waiting | undefined;
  arrive(slot: Slot): void;
}

/** Each lookup that misses scans those waiting, so there may not be many. */
const MAX_WAITING = 32;
const NONE: readonly Slot[] = [];
/** Up to this many keys, a scan beats a Map. */
const SCAN_LIMIT = 8;

/** The slots of one mocker. */
export class Slots {
  private readonly byToken = new Map<Token, Slot[]>();
  /** The slots of type tokens, which are equal by their type's id. */
  private byType: Map<string, Slot[]> | undefined = undefined;
  private byKey: Map<readonly Slot[], Map<Key | undefined, Slot>> | undefined = undefined;
  /** Spares most mockers a lookup for each parameter. */
  hasParameters = false;
  private waiting: Waiting | undefined = undefined;
  private deferred = 0;

  get canDefer(): boolean {
    return this.deferred < MAX_WAITING;
  }

  defer(mock: Waiting): void {
    mock.nextWaiting = this.waiting;
    this.waiting = mock;
    this.deferred++;
  }

  /** A class and its type share their slots, whichever of the two came first. */
  of(token: Token): readonly Slot[] {
    if (typeof token === 'object' && token.kind === 'type') {
      this.admitAll();
      const id = idOfType(token.type);
      return this.byType?.get(id) ?? this.byToken.get(classWithId(id) ?? token) ?? NONE;
    }
    const slots = this.byToken.get(token) ?? this.admit(token);
    if (slots || !this.byType || typeof token !== 'function') return slots ?? NONE;
    return this.byType.get(idOfClass(token) ?? '') ?? NONE;
  }

  /** Whether the value is a class, string or symbol that has a slot. */
  has(value: unknown): boolean {
    return (this.byToken.get(value as Token) ?? this.admit(value as Token)) !== undefined;
  }

  find(token: Token, key: Key | undefined): Slot | undefined {
    const slots = this.of(token);
    if (slots.length > SCAN_LIMIT) return this.byKey?.get(slots)?.get(key);
    for (const slot of slots) if (slot.key === key) return slot;
    return undefined;
  }

  add(token: Token, key: Key | undefined): Slot {
    const slot = new Slot(token, key);
    const slots = this.of(token) as Slot[];
    if (slots === NONE) {
      if (typeof token !== 'object' || token.kind !== 'type') this.byToken.set(token, [slot]);
      else (this.byType ??= new Map()).set(idOfType(token.type), [slot]);
    } else if (slots.push(slot) > SCAN_LIMIT) {
      const index = this.byKey?.get(slots);
      if (index) index.set(key, slot);
      else (this.byKey ??= new Map()).set(slots, new Map(slots.map((each) => [each.key, each])));
    }
    if (typeof token === 'object' && token.kind === 'parameter') this.hasParameters = true;
    return slot;
  }

  private admit(token: Token): Slot[] | undefined {
    let previous: Waiting | undefined;
    let mock = this.waiting;
    while (mock && mock.token !== token) {
      previous = mock;
      mock = mock.nextWaiting;
    }
    if (!mock) return undefined;
    if (previous) previous.nextWaiting = mock.nextWaiting;
    else this.waiting = mock.nextWaiting;
    const slots = [new Slot(token, undefined)];
    this.byToken.set(token, slots);
    mock.arrive(slots[0] as Slot);
    return slots;
  }

  /** In the order in which they were injected. */
  private admitAll(): void {
    const tokens: Token[] = [];
    for (let mock = this.waiting; mock; mock = mock.nextWaiting) tokens.unshift(mock.token);
    for (const token of tokens) this.admit(token);
  }

  all(): Slot[] {
    this.admitAll();
    return [...this.byToken.values(), ...(this.byType?.values() ?? [])].flat();
  }

  mocks(): MockState[] {
    return this.all().flatMap((slot) => slot.mock ?? []);
  }
}
