import type { MockContext } from '../mocks/context.js';
import type { MockNode } from '../mocks/node.js';
import { Traps, proxyFor } from '../mocks/proxy/instance.js';
import { MockState } from '../mocks/state.js';
import type { Dependency } from '../reflection/dependency.js';
import type { Token } from '../reflection/token.js';
import type { Resolved } from './resolve/order.js';
import { Slot, type Entry } from './slots/table.js';

/**
 * A mock that so far is only its proxy. Most dependencies of a test are never touched, so the slot
 * and the state are made when the code or the test first reaches for it.
 */
export class DeferredMock extends Traps implements Resolved, Entry {
  readonly value: object;
  previous: Entry | undefined = undefined;
  private made: Slot[] | undefined = undefined;

  constructor(
    private readonly context: MockContext,
    readonly dependency: Dependency,
    readonly token: Token,
  ) {
    super();
    this.value = proxyFor(this, dependency.plainMock === 'function');
  }

  get source(): 'mock' {
    return 'mock';
  }

  get slots(): Slot[] {
    return (this.made ??= [this.makeSlot()]);
  }

  get slot(): Slot {
    return this.slots[0] as Slot;
  }

  protected get node(): MockNode {
    return (this.slot.mock as MockState).root;
  }

  private makeSlot(): Slot {
    const slot = new Slot(this.token, undefined);
    const mock = new MockState(this.context, this.token, undefined, this.dependency.type);
    mock.root.proxy = this.value;
    mock.exposed = slot.taken = true;
    slot.mock = mock;
    return slot;
  }
}
