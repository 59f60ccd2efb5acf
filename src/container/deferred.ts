import type { MockContext } from '../mocks/context.js';
import type { MockNode } from '../mocks/node.js';
import { Traps, proxyFor } from '../mocks/proxy.js';
import { MockState } from '../mocks/state.js';
import type { Dependency } from '../reflection/dependency.js';
import type { Token } from '../reflection/token.js';
import type { Resolved } from './resolvers.js';
import type { Slot, Slots, Waiting } from './slots.js';

/**
 * A mock that so far is only its proxy. Most dependencies of a test are never touched, so the slot
 * and the state are made when the code or the test first reaches for it.
 */
export class DeferredMock extends Traps implements Resolved, Waiting {
  readonly value: object;
  nextWaiting: Waiting | undefined = undefined;

  constructor(
    private readonly slots: Slots,
    private readonly context: MockContext,
    readonly dependency: Dependency,
    readonly token: Token,
  ) {
    super(undefined);
    this.value = proxyFor(this, dependency.plainMock === 'function');
    slots.defer(this);
  }

  get source(): 'mock' {
    return 'mock';
  }

  get slot(): Slot {
    return this.slots.of(this.token)[0] as Slot;
  }

  arrive(slot: Slot): void {
    const mock = new MockState(this.context, this.token, undefined, this.dependency.type);
    mock.root.proxy = this.value;
    mock.exposed = slot.taken = true;
    slot.mock = mock;
  }

  protected override findNode(): MockNode {
    return (this.slot.mock as MockState).root;
  }
}
