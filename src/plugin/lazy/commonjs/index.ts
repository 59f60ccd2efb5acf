// Makes the imports of compiled CommonJS wait for their first use. The bodies of functions stay as
// they are: an import's variable starts as a proxy, which loads the module and gives way to it.
import { MagicString } from 'magic-string';
import { isExpressionStatement, isStringLiteral, type SourceFile } from '../../compiler.js';
import { edited, type Transformed } from '../../emit/maps.js';
import { deferrableBindings, type Binding } from './bindings.js';
import { metadataCalls } from './metadata.js';
import { registryChange, type RegistryChange } from './registry.js';
import { lazyModule } from './runtime.js';

const HANDLE = 'mockwire$lazy';

/**
 * Evaluated as a script of its own, the runtime is out of reach of the file's names and of coverage.
 * Its address keeps Jest from showing one of its frames as the place of a failure.
 */
const RUNTIME = JSON.stringify(
  `'use strict'; (${lazyModule.toString()})\n//# sourceURL=/node_modules/mockwire/lazyImports`,
);

interface Input {
  /** The compiled code. */
  readonly code: string;
  /** The file as the user wrote it. */
  readonly source: string;
  /** A set-up file is run for its effects, so its own imports do not wait. */
  readonly isSetUp: boolean;
}

/** `file` is the syntax tree of the compiled code. */
export function deferImports(
  file: SourceFile,
  { code, source, isSetUp }: Input,
): Transformed | undefined {
  const change = registryChange(file);
  const bindings = isSetUp ? [] : deferrableBindings(file, source);
  const calls = metadataCalls(file, new Set(bindings.map(({ name }) => name)));
  if (!change && bindings.length === 0 && calls.length === 0) return undefined;

  const text = new MagicString(code);
  bindings.forEach(({ statement, initializer }, index) => {
    const start = statement.getStart(file);
    if (code.startsWith('const', start)) text.update(start, start + 'const'.length, 'let');
    text.update(initializer.getStart(file), initializer.end, `${HANDLE}.defer(${index})`);
  });
  // The compiler's expression still runs where it stood, so that coverage counts it as before.
  for (const { call, value, fallbacks } of calls) {
    text.appendRight(call.getStart(file), `(${HANDLE}.begin(${fallbacks !== undefined}), `);
    text.appendRight(value.getStart(file), `${HANDLE}.end(`);
    text.appendLeft(value.end, fallbacks ? `, ${JSON.stringify(fallbacks)})` : ')');
    text.appendLeft(call.end, ')');
  }
  const first = file.statements.find(
    (statement) => !isExpressionStatement(statement) || !isStringLiteral(statement.expression),
  );
  text.appendLeft(first!.getStart(file), header(bindings, change));
  return edited(text);
}

/** It has lines of its own, which no source map covers. */
function header(bindings: Binding[], change: RegistryChange | undefined): string {
  const imports = bindings.map(({ name, specifier, initializer, required }) => {
    const parts = [JSON.stringify(specifier), `(${HANDLE}) => { ${name} = ${HANDLE}; }`];
    if (initializer !== required) {
      const wrapped = initializer.getText().replace(required.getText(), () => HANDLE);
      parts.push(`(${HANDLE}) => ${wrapped}`);
    }
    return `[${parts.join(', ')}]`;
  });
  const args = `module, require, [${imports.join(', ')}], ${JSON.stringify(change)}`;
  return `\n/* istanbul ignore next */ const ${HANDLE} = (0, eval)(${RUNTIME})(${args});\n`;
}
