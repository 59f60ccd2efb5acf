import { MagicString } from 'magic-string';
import type { SourceFile } from '../compiler.js';
import { edited, type Transformed } from './maps.js';

const HELPER = /^var (__importStar|__importDefault) = \(this && /m;

export function hasInterop(code: string): boolean {
  return HELPER.test(code);
}

/**
 * The pinned compiler always wraps what CommonJS code imports. Under `esModuleInterop: false`, an
 * import is the module's own exports, so the wrappers are made to give just that.
 */
export function withoutInterop(file: SourceFile, code: string): Transformed {
  const text = new MagicString(code);
  for (const statement of file.statements) {
    const start = statement.getStart(file);
    const helper = HELPER.exec(code.slice(start, statement.end));
    if (helper?.index !== 0) continue;
    const identity = `${helper[0]}this.${helper[1]}) || function (mod) { return mod; };`;
    text.update(start, statement.end, identity);
  }
  return edited(text);
}
