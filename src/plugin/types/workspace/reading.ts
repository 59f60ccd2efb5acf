import type { Configs } from './configs.js';
import type { Graph } from './graph.js';
import type { Imports } from './imports.js';
import type { Programs } from './programs.js';

/** A project as one compiler sees it. */
export interface View {
  readonly configs: Configs;
  readonly imports: Imports;
  readonly graph: Graph;
  readonly programs: Programs;
}

/** What the compiler's answers so far were made from. */
export interface Reading {
  /** When it began, in milliseconds. */
  readonly since: number;
  readonly files: ReadonlySet<string>;
  /** The folders in which configurations look for their files. */
  readonly folders: readonly string[];
  /** The paths at which a new file or folder would mend an import that leads nowhere. */
  readonly misses: readonly string[];
}

export function readingOf(since: number, views: readonly View[]): Reading {
  const files = views.flatMap(({ configs, imports, graph, programs }) => {
    const loaded = programs.files();
    graph.follow(loaded);
    return [...loaded, ...graph.files(), ...imports.found(), ...configs.sources()];
  });
  return {
    since,
    files: new Set(files),
    folders: views.flatMap(({ configs }) => configs.folders()),
    misses: views.flatMap(({ imports }) => [...imports.misses]),
  };
}

/** Whether the compiler has read nothing since the earlier reading. */
export function covers(earlier: Reading, later: Reading): boolean {
  const holds = (all: Iterable<string>, some: Iterable<string>): boolean => {
    const known = new Set(all);
    return [...some].every((each) => known.has(each));
  };
  return (
    earlier.since === later.since &&
    (['files', 'folders', 'misses'] as const).every((part) => holds(earlier[part], later[part]))
  );
}
