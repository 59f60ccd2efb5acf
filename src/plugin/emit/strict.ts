import { statementsOf } from '../syntax/nodes.js';
import { parse } from '../syntax/parse.js';

const DIRECTIVE = '"use strict";';

/** The pinned compiler makes every file strict. This blanks its directive where the source is a plain script. */
export function withoutStrictMode(code: string, source: string, file: string): string {
  // The compiler marks nearly every module, which spares those a parse.
  if (code.includes('Object.defineProperty(exports, "__esModule"')) return code;
  const { program, module } = parse(source, file);
  const isStrict = statementsOf(program).some(
    ({ type, directive }) => directive === 'use strict' || type === 'TSExportAssignment',
  );
  if (isStrict || module.hasModuleSyntax) return code;
  return code.replace(DIRECTIVE, ' '.repeat(DIRECTIVE.length));
}
