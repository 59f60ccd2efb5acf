// The place in the user's code from which the library was called.
import { nodeModule } from './host.js';
import { ownFramesRemoved, stackOf } from './stack.js';

/** Its stack is formatted only if it is read, which is the slow part. */
export interface Site {
  readonly stack?: unknown;
}

/** The library's entry points are at most this near to the user's line. Each frame costs time. */
const FRAMES = 4;

/** Notes who is calling `fn`, a function of ours that is running. */
export function siteOf(fn: Function, frames: number = FRAMES): Site {
  const limit = Error.stackTraceLimit;
  const site = {};
  Reflect.set(Error, 'stackTraceLimit', frames);
  Error.captureStackTrace?.(site, fn);
  Reflect.set(Error, 'stackTraceLimit', limit);
  return site;
}

/** The stack frames of the user's code, nearest first. */
export function framesAt(site: Site | undefined): string[] {
  return ownFramesRemoved((site && stackOf(site))?.split('\n') ?? []);
}

/** Such as `test/orders.test.ts:12:5`. */
export function describeSite(site: Site | undefined): string | undefined {
  const place = /^\s+at (?:async )?(?:.*? \()?(.+:\d+:\d+)\)?$/.exec(framesAt(site)[0] ?? '')?.[1];
  const [path, url] = [nodeModule('node:path'), nodeModule('node:url')];
  if (!place || !path || !url) return place;
  const file = place.startsWith('file:') ? url.fileURLToPath(place) : place;
  return path.isAbsolute(file) ? path.relative(process.cwd(), file) : file;
}

/** Points `error` at the site. */
export function relocate(error: Error, site: Site | undefined): void {
  const frames = framesAt(site);
  if (frames.length > 0) error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
}
