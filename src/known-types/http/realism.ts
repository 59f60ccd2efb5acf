// Requests that a route answers although a real client or server would not take them so.
import type { Site } from '../../support/site.js';
import { doubt, type Doubt } from '../core.js';
import { describeRequest, type Entry } from './recording.js';
import type { Route } from './route.js';

/** What the client knows of how a request was made. */
export interface Sending {
  /** Its URL was relative, and has been completed with the stand-in's base. */
  readonly lacksBase: boolean;
  /** The code gave it no content type. */
  readonly isUnlabelled: boolean;
  readonly site: Site | undefined;
}

export const isRelative = (url: string): boolean => !/^[a-z][a-z\d+.-]*:/i.test(url);

export function doubtsAbout({ record }: Entry, route: Route, sending: Sending): Doubt[] {
  const isParsedAnyway =
    sending.isUnlabelled && typeof record.body === 'object' && /^\s*[[{]/.test(record.text);
  const faults = [
    sending.lacksBase && 'relative URL',
    isParsedAnyway && 'no content type',
  ] as const;
  const places = [
    { title: 'The route', text: route.pattern.toString(), site: route.site },
    { title: 'The request', text: describeRequest(record), site: sending.site },
  ];
  return faults.flatMap((fault) => (fault ? doubt('UNREALISTIC_REQUEST', { fault }, places) : []));
}
