// The one file through which stand-ins reach parts of the core that the root entry does not export.
import { contextOf } from '../container/container.js';
import type { Mocker, Times } from '../index.js';
import type { Counted } from '../mocks/messages/counts.js';
import { verifyItems } from '../mocks/verify/counts.js';

/** Throws unless the number of matches is allowed. Without `times`, at least one is wanted. */
export function verifyCount<T>(
  mocker: Mocker,
  { times, ...counted }: Counted<T> & { readonly times: Times | undefined },
): void {
  verifyItems(contextOf(mocker), counted, times);
}
