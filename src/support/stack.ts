let ownFolders: readonly string[] | undefined;

/** The folder of the library's code, as a URL and as a path: stack frames use either. */
function findOwnFolders(): readonly string[] {
  const here = import.meta.url;
  const url = new URL(here.endsWith('/support/stack.ts') ? '..' : '.', here).href;
  if (!url.startsWith('file:')) return [url];
  const path = process.getBuiltinModule('node:url').fileURLToPath(url);
  return [url, path, path.replaceAll('\\', '/')];
}

const isFrame = (line: string): boolean => /^\s+at /.test(line);

/** Drops the library's frames, so that the top one is the caller's line. */
export function withoutOwnFrames(stack: string, message: string, limit: number): string {
  const folders = (ownFolders ??= findOwnFolders());
  const at = stack.indexOf(message);
  const headEnd = stack.indexOf('\n', at < 0 ? 0 : at + message.length);
  if (headEnd < 0) return stack;

  const frames = stack
    .slice(headEnd + 1)
    .split('\n')
    .filter((line) => !folders.some((folder) => line.includes(folder)));
  // Built-ins that we called, such as Array.map, have no location of their own.
  const first = frames.findIndex((line) => isFrame(line) && /:\d+:\d+\)?$/.test(line));
  if (first < 0) return stack;
  return [stack.slice(0, headEnd), ...frames.slice(first, first + limit)].join('\n');
}

/** Points `error` at the place where `site` was made. */
export function relocate(error: Error, site: Error): void {
  const frames = site.stack?.split('\n').filter(isFrame) ?? [];
  if (frames.length > 0) error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
}
