import { MockwireError, messageOf } from '../support/errors.js';
import { mayNeedRewrite, rewrite } from './rewrite/index.js';
import type { WorkspaceOptions } from './workspace/configs.js';
import { isDeclaration, isFile, isInstalled, isScript, slash } from './workspace/files.js';
import { Workspace, type FileEvent } from './workspace/index.js';

export type Transformed = NonNullable<ReturnType<typeof rewrite>> & {
  /** Found when first read, since only watching and caching need them. */
  readonly dependencies: string[];
};

/** The engine behind every runner's plugin. Files are given by absolute path. */
export interface Transformer {
  /** Whether the result for this file can depend on types. It loads no program. */
  concerns(file: string, code: string): boolean;
  /** The other files that its result depends on: none unless it `concerns` this one. */
  dependenciesOf(file: string, code: string): string[];
  transform(file: string, code: string): Transformed | undefined;
  invalidate(file: string, event: FileEvent): void;
  /** Ends the compiler's process. Later use starts another. */
  close(): void;
}

export function createTransformer(options: WorkspaceOptions): Transformer {
  const workspace = new Workspace(options);

  function concerns(file: string, code: string): boolean {
    if (!isScript(file) || isDeclaration(file) || isInstalled(file)) return false;
    if (!mayNeedRewrite(code) || !isFile(file) || workspace.graph.isOwn(file)) return false;
    workspace.graph.see(file, code);
    return /\binstanceof\b/.test(code) || workspace.graph.reachesMockwire(file);
  }

  function dependenciesOf(file: string, code: string): string[] {
    return concerns(file, code) ? workspace.graph.dependenciesOf(file) : [];
  }

  function transform(file: string, code: string): Transformed | undefined {
    if (!concerns(file, code)) return undefined;
    // The compiler drops a byte-order mark before it counts positions.
    const text = code.replace(/^\uFEFF/, '');
    const reachesMockwire = workspace.graph.reachesMockwire(file);
    const result = rewrite({ ...workspace.contextFor(file, text), reachesMockwire }, text);
    if (!result) return undefined;
    let dependencies: string[] | undefined;
    return {
      ...result,
      get dependencies() {
        return (dependencies ??= guarded(dependenciesOf)(file, code));
      },
    };
  }

  /** The compiler's process can die under a long watch, so a failure gets one fresh attempt. */
  function guarded<T>(step: (file: string, code: string) => T): (file: string, code: string) => T {
    return (file, code) => {
      for (let attempt = 1; ; attempt++) {
        try {
          return step(slash(file), code);
        } catch (cause) {
          if (cause instanceof MockwireError) throw cause;
          workspace.close();
          if (attempt > 1) throw compilerFailed(file, cause);
        }
      }
    };
  }

  return {
    concerns: guarded(concerns),
    dependenciesOf: guarded(dependenciesOf),
    transform: guarded(transform),
    invalidate: (file, event) => workspace.invalidate(slash(file), event),
    close: () => workspace.close(),
  };
}

function compilerFailed(file: string, cause: unknown): MockwireError {
  return new MockwireError(
    'COMPILER_FAILED',
    `The type plugin could not read the types of ${file}: ${messageOf(cause)}\n` +
      "TypeScript's native compiler is an optional dependency, so check that your install keeps " +
      'those and was made on this platform. If it was, please report this as a bug.',
    { cause },
  );
}
