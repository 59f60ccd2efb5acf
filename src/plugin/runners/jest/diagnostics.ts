import { MockwireError } from '../../../support/errors.js';
import { formatDiagnosticsWithColorAndContext, type Diagnostic } from '../../compiler.js';
import { slash } from '../../paths.js';
import type { ProjectConfig } from './types.js';

/** Fails a file that has errors, and shows them as ts-jest does. */
export function refuseErrors(errors: readonly Diagnostic[], config: ProjectConfig): void {
  if (errors.length === 0) return;
  const text = formatDiagnosticsWithColorAndContext(errors, {
    getCurrentDirectory: () => slash(config.cwd ?? config.rootDir),
    getCanonicalFileName: (name) => name,
    getNewLine: () => '\n',
  });
  // The stack holds only Jest's own frames, which would bury the places that matter.
  throw Object.assign(new MockwireError('TYPE_ERROR', text.trim()), { stack: '' });
}
