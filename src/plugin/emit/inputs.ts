import type { Program } from '../compiler.js';
import { digest } from '../types/cache/files.js';
import { isTest } from '../types/workspace/files.js';
import type { Workspace } from '../types/workspace/index.js';

/** The graph ends at a package's entry, so all files outside the configuration count for every file. */
const outside = new WeakMap<Program, string | undefined>();

/** A digest of the other files that can change a file's output. There is none while one is too new to vouch for. */
export function digestOfInputs(
  workspace: Workspace,
  program: Program,
  file: string,
): string | undefined {
  const digestOf = (paths: readonly string[]): string | undefined => {
    const states = paths.toSorted().map((path) => [path, workspace.disk.stateAt(path)]);
    return states.some(([, state]) => state === null) ? undefined : digest(states.join());
  };
  if (!outside.has(program)) {
    const { files } = workspace.configs.of(file);
    const others = program.getSourceFileNames().filter((each) => !files.has(each) && !isTest(each));
    outside.set(program, digestOf(others));
  }
  const parts = [outside.get(program), digestOf(workspace.graph.dependenciesOf(file))];
  return parts.includes(undefined) ? undefined : parts.join();
}
