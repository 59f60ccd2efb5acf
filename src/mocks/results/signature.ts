import type { OverloadType } from '../../reflection/descriptor.js';
import type { Call } from '../calls/call.js';
import { overloadFor } from '../proxy/overloads.js';

/** What the types say about one call. */
export function signatureOf(call: Call, args: readonly unknown[]): OverloadType {
  return overloadFor(call.node, args);
}
