import type { TypeDescriptor } from '../../reflection/descriptor.js';
import type { MockNode } from '../node.js';
import type { RecordedArguments } from './arguments.js';
import { nextInSequence } from './sequence.js';
import type { Site } from '../../support/site.js';

/** One call or property write in the journal. */
export class Call implements RecordedArguments {
  readonly sequence: number = nextInSequence();
  /** The nested mock that it returned. */
  result: MockNode | undefined = undefined;
  /** It returned the object that it was called on. */
  isLink = false;
  /** It returned a real value, so the journal cannot see what was done with the result. */
  escaped = false;
  /** No setup gave its result, so it got an empty object of this type. */
  madeUp: TypeDescriptor | undefined = undefined;
  /** It matched no setup. */
  isUnanswered = false;
  /** The number of the latest check that had passed when its work began. */
  afterCheck: number = Infinity;
  /** Where it was made, if that was noted. */
  site: Site | undefined = undefined;
  /** The function of ours that the caller reached. While the call runs, the caller's frame lies below it. */
  entry: Function | undefined = undefined;

  constructor(
    readonly kind: 'call' | 'set',
    readonly node: MockNode,
    readonly args: readonly unknown[],
  ) {}
}

/** The calls of several mocks, oldest first. */
export function inOrder(calls: readonly Call[]): Call[] {
  return calls.toSorted((a, b) => a.sequence - b.sequence);
}
