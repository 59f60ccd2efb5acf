// Asks the type plugin how a call is written in the source.
import { positionsAt, type Site } from '../../support/site.js';
import { askAboutPlace } from './host.js';
import { links } from './notes.js';

/** Whether the call at the site stands behind `void`, itself or as the result of the function that it is in. */
export function isWrittenWithVoid(site: Site | undefined): boolean {
  if (!links.latestTable) return false;
  for (const position of positionsAt(site)) {
    const use = askAboutPlace(links.latestTable, position);
    if (use !== 'returned') return use === 'void';
  }
  return false;
}
