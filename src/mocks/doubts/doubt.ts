import type { ErrorCode } from '../../support/error-code.js';
import { describeSite, type Site } from '../../support/site.js';
import { indent } from '../../support/text.js';

/** A pass that mockwire cannot vouch for. */
export interface Doubt {
  readonly code: ErrorCode;
  /** What happened. */
  readonly problem: string;
  /** The lines that are involved, the test's own first, each with what stands there. */
  readonly places: readonly Place[];
  /** How to settle it. */
  readonly remedy: string;
}

export interface Place {
  readonly title: string;
  readonly text: string;
  readonly site: Site | undefined;
}

export function describeDoubt({ code, problem, places, remedy }: Doubt): string {
  const lines = places.map(({ title, text, site }) => {
    // A runner would take a line that begins with "at" for a frame of the stack.
    const where = describeSite(site);
    return indent(`${title}${where ? ` (${where})` : ''}:\n${indent(text)}`);
  });
  return [`${code}: ${problem}`, ...lines, remedy].join('\n');
}
