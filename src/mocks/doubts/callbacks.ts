import type { TypeDescriptor } from '../../reflection/descriptor.js';
import { isClassSyntax } from '../../reflection/source.js';
import { nodeOf } from '../brand.js';
import type { Call } from '../calls/call.js';
import type { MockState } from '../state.js';
import { placeOfCall } from './places.js';

const isCallback = (arg: unknown): arg is Function =>
  typeof arg === 'function' && !nodeOf(arg) && !isClassSyntax(arg);

const isAsync = (fn: Function): boolean => /^async\b/.test(Function.prototype.toString.call(fn));

/** Notes a call that got a made-up result. If it held work to run, no check has seen what that work does. */
export function noteIdleCallback(mock: MockState, call: Call, returns: TypeDescriptor): void {
  const callback = call.isUnanswered && call.args.find(isCallback);
  if (!callback) return;
  // With no type to go by, async work is the sign. After a name, it is more likely a listener.
  const awaitsWork =
    returns.kind === 'promise' ||
    (returns.kind === 'unknown' && isAsync(callback) && typeof call.args[0] !== 'string');
  if (!awaitsWork) return;

  const { journal, verified } = mock;
  const { ledger } = mock.context;
  ledger.suspect(() => {
    // A test that has looked at the call may have run the function itself.
    if (verified.has(call) || journal.wasShown) return undefined;
    const check = ledger.limits.find(
      ({ isNegative, sequence }) => isNegative && sequence > call.sequence,
    );
    return (
      check && {
        code: 'CALLBACK_NOT_RUN',
        problem: `A check for no calls passed, but ${call.node.label} has no setup, so it never ran the function that it was given.`,
        places: [check.describe(), placeOfCall(call)],
        remedy:
          'Let it run the function, with a setup and runsCallback(). If it is not meant to, verify the call.',
      }
    );
  });
}
