import type { SourceMap } from 'magic-string';
import { MockwireError, messageOf } from '../support/errors.js';
import type { TypeTable } from '../support/type-table.js';
import type { FileContext } from './compiler.js';
import { serveTable, socketAddress } from './host/serve.js';
import { Table } from './host/table.js';
import { withTable } from './rewrite/helper.js';
import { mayNeedRewrite, rewrite, type Rewritten } from './rewrite/index.js';
import type { WorkspaceOptions } from './workspace/configs.js';
import { isDeclaration, isFile, isInstalled, isScript, slash } from './workspace/files.js';
import { Workspace, type FileEvent } from './workspace/index.js';

export interface Transformed {
  readonly code: string;
  readonly map: SourceMap;
}

export interface TransformerOptions extends WorkspaceOptions {
  /** Whether the tests run in another thread or process, and so must ask for types over a socket. */
  readonly remote?: boolean | undefined;
}

/** The engine behind every runner's plugin. Files are given by absolute path. */
export interface Transformer {
  /** Whether the result for this file can depend on types. It loads no program. */
  concerns(file: string, code: string): boolean;
  /** The other files that its result depends on: none unless it `concerns` this one. */
  dependenciesOf(file: string, code: string): string[];
  /** Rewrites the file, and from then on answers the questions that its code asks. */
  transform(file: string, code: string): Transformed | undefined;
  invalidate(file: string, event: FileEvent): void;
  /** Ends the compiler's process. Later use starts another. */
  close(): void;
}

let transformers = 0;

export function createTransformer(options: TransformerOptions): Transformer {
  const workspace = new Workspace(options);
  /** Forgotten at each edit. Until then, a test may be running on the table of an earlier result. */
  const served = new Map<string, { code: string; result: () => Transformed }>();
  // Jest keys its cache by the rewritten code, so there a table's id must be the same in every run.
  const owner = options.remote ? ++transformers : (options.tsconfig ?? options.root);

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
    const known = served.get(file);
    if (known?.code === code) return known.result();
    if (!concerns(file, code)) return undefined;
    // The compiler drops a byte-order mark before it counts positions.
    const text = code.replace(/^\uFEFF/, '');
    const reachesMockwire = workspace.graph.reachesMockwire(file);
    const context = (): FileContext => ({ ...workspace.contextFor(file, text), reachesMockwire });
    const first = context();
    const rewritten = rewrite(first, text);
    if (!rewritten) return undefined;

    const table = new Table(
      { context, describer: (fresh) => (rewrite(fresh, text) as Rewritten).describer },
      { checker: first.checker, describer: rewritten.describer },
    );
    const id = `${file} (${owner})`;
    serveTable(id, (question) => guarded(() => table.answer(question))(file, code));
    const result = (): Transformed => ({
      code: withTable(rewritten.code, { id, roots: rewritten.roots, ...wayTo(table) }),
      map: rewritten.map,
    });
    served.set(file, { code, result });
    return result();
  }

  /** A trip over the socket is slow, so there the code carries all that is known already. */
  function wayTo({ answers }: Table): Pick<TypeTable, 'answers' | 'socket'> {
    return options.remote ? { answers, socket: socketAddress() } : { answers: {} };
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
    invalidate(file, event) {
      served.clear();
      workspace.invalidate(slash(file), event);
    },
    close() {
      served.clear();
      workspace.close();
    },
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
