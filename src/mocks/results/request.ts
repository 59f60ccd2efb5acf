import type { OverloadType } from '../../reflection/descriptor.js';
import type { Call } from '../calls/call.js';
import type { MockNode } from '../node.js';
import type { SetupMatch } from '../setup/table.js';
import type { MockState } from '../state.js';
import { isPlainlyDeclared, signatureOf } from './signature.js';

/** A call that is to be answered, with what every rule may want to know about it. */
export class CallRequest {
  readonly node: MockNode;
  /** The strongest setup that ends in the call, or goes on from it. */
  readonly match: SetupMatch | undefined;
  private known: OverloadType | undefined = undefined;

  constructor(
    readonly mock: MockState,
    readonly call: Call,
    /** The objects that were passed, where the call itself holds their copies. */
    readonly args: unknown[],
  ) {
    this.node = call.node;
    this.match = mock.setups.forCall(call);
  }

  /** Working it out may take a trip to the type plugin, so that waits until a rule asks. */
  get signature(): OverloadType {
    return (this.known ??= signatureOf(this.call, this.args));
  }

  /** A setup ends in the call, and the declaration shows that its answer needs nothing from the call's own type. */
  get isPlainlySetUp(): boolean {
    return this.match?.ends === true && isPlainlyDeclared(this.call, this.args);
  }
}

/** Gives a call's result, or declines with `undefined`. The result is wrapped because it may be `undefined` itself. */
export type Rule = (request: CallRequest) => { readonly value: unknown } | undefined;
