import type { MockState } from '../../mocks/state.js';
import type { Dependency } from '../../reflection/dependency.js';
import { classWithId, idOfClass, idOfType } from '../../reflection/links.js';
import type { Class, Key, Token } from '../../reflection/token.js';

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
  /** The registration came from `configure()`, so it yields to what the test asks for. */
  isDefault = false;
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

/** The slots of one token, one for each key. */
export interface Entry {
  readonly token: Token;
  /** The entry that was added before it. */
  previous: Entry | undefined;
  readonly slots: Slot[];
}

const NONE: readonly Slot[] = [];
/** Up to this many tokens, or keys of one token, a scan beats a Map. */
const SCAN_LIMIT = 16;

/** The slots of one mocker. */
export class Slots {
  private latest: Entry | undefined = undefined;
  private count = 0;
  private byToken: Map<Token, Entry> | undefined = undefined;
  /** The slots of type tokens, which are equal by their type's id. */
  private byType: Map<string, Slot[]> | undefined = undefined;
  private byKey: Map<readonly Slot[], Map<Key | undefined, Slot>> | undefined = undefined;
  /** Spares most mockers a lookup for each parameter. */
  hasParameters = false;

  /** A class and its type share their slots, whichever of the two came first. */
  of(token: Token): readonly Slot[] {
    if (typeof token === 'object' && token.kind === 'type') {
      const id = idOfType(token.type);
      return this.byType?.get(id) ?? this.entryOf(classWithId(id))?.slots ?? NONE;
    }
    const entry = this.entryOf(token);
    if (entry) return entry.slots;
    return (typeof token === 'function' && this.byType?.get(idOfClass(token) ?? '')) || NONE;
  }

  /** The short way to the usual mock: that of a token with one slot and no registration. */
  onlyMock(token: unknown): MockState | undefined {
    const slots = this.entryOf(token)?.slots;
    return slots?.length === 1 && !slots[0]?.registration ? slots[0]?.mock : undefined;
  }

  find(token: Token, key: Key | undefined): Slot | undefined {
    const slots = this.of(token);
    if (slots.length > SCAN_LIMIT) return this.byKey?.get(slots)?.get(key);
    return slots.find((slot) => slot.key === key);
  }

  add(token: Token, key: Key | undefined): Slot {
    const slot = new Slot(token, key);
    const slots = this.of(token) as Slot[];
    if (slots === NONE) {
      if (typeof token !== 'object' || token.kind !== 'type')
        this.enter({ token, previous: undefined, slots: [slot] });
      else (this.byType ??= new Map()).set(idOfType(token.type), [slot]);
    } else if (slots.push(slot) > SCAN_LIMIT) {
      const index = this.byKey?.get(slots);
      if (index) index.set(key, slot);
      else (this.byKey ??= new Map()).set(slots, new Map(slots.map((each) => [each.key, each])));
    }
    if (typeof token === 'object' && token.kind === 'parameter') this.hasParameters = true;
    return slot;
  }

  /** Adds the entry of a token that has no slot yet. */
  enter(entry: Entry): void {
    entry.previous = this.latest;
    this.latest = entry;
    if (this.byToken) this.byToken.set(entry.token, entry);
    else if (++this.count > SCAN_LIMIT)
      this.byToken = new Map(this.entries().map((each) => [each.token, each]));
  }

  mocks(): MockState[] {
    return [...this.entries().map((entry) => entry.slots), ...(this.byType?.values() ?? [])]
      .flat()
      .flatMap((slot) => slot.mock ?? []);
  }

  private entryOf(token: unknown): Entry | undefined {
    if (this.byToken) return this.byToken.get(token as Token);
    let entry = this.latest;
    while (entry !== undefined && entry.token !== token) entry = entry.previous;
    return entry;
  }

  /** Oldest first. */
  private entries(): Entry[] {
    const entries: Entry[] = [];
    for (let entry = this.latest; entry; entry = entry.previous) entries.push(entry);
    return entries.toReversed();
  }
}
