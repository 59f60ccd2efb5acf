import type { FileContext } from '../compiler.js';
import { findCalls, rewriteCall } from './calls.js';
import { rewriteHarness } from './harness.js';
import { linkClasses } from './links.js';
import { Output, type Rewritten } from './output.js';
import { scan } from './scan.js';

export type { Rewritten };

/** A test may know mockwire only through a helper that it imports, so any import counts. */
export function mayNeedRewrite(code: string): boolean {
  return /\b(?:import|require|instanceof)\b/.test(code);
}

/** Carries the file's types to run time. `code` must be the text that `context` was made from. */
export function rewrite(context: FileContext, code: string): Rewritten | undefined {
  const found = scan(context.sourceFile);
  const output = new Output(context, code);
  const isTestCode = context.reachesMockwire !== false;
  if (isTestCode) {
    for (const call of findCalls(context, found.calls)) rewriteCall(context, output, call);
    for (const subclass of found.subclasses) rewriteHarness(context, output, subclass);
  }
  linkClasses(context, output, isTestCode ? found.values : [], found.instanceChecks);
  return output.finish();
}
