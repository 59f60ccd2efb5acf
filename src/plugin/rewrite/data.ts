import type { CallExpression, FileContext, Node, Type } from '../compiler.js';
import { classValue } from './class-value.js';
import { classOf } from './classes.js';
import type { Output } from './output.js';
import { isFunctionLiteral, unwrap } from './syntax.js';

/** Links the data classes inside a call's type, and inside its source, before the call runs. */
export function linkData(
  context: FileContext,
  output: Output,
  call: CallExpression,
  type: Type | undefined,
  source: Node | undefined,
): void {
  const roots = [type, source && typeMadeFrom(context, source)].flatMap((root) => root ?? []);
  const links = new Map<string, number>();
  for (const view of roots.flatMap((root) => output.types.dataClassesIn(root))) {
    const symbol = classOf(view.type);
    const value = symbol && classValue(context, view.type, call, output);
    if (!symbol || !value) continue;
    output.types.markData(view);
    if (links.has(value)) continue;
    links.set(
      value,
      output.describe(context.checker.getDeclaredTypeOfSymbol(symbol), call, 'class'),
    );
  }
  if (links.size > 0) output.linkBefore(call, links);
}

/** What a class, a `typeOf` token or an instance stands for. A schema or a function brings its own. */
function typeMadeFrom({ checker }: FileContext, source: Node): Type | undefined {
  if (isFunctionLiteral(unwrap(source))) return undefined;
  const type = checker.getTypeAtLocation(source);
  const [constructor] = type.getConstructSignatures();
  if (constructor) return constructor.getReturnType();
  if (type.isTypeReference() && type.getSymbol()?.name === 'TypeToken') {
    return checker.getTypeArguments(type)[0];
  }
  const bringsItsOwn = type.getProperty('~standard') || type.getCallSignatures().length > 0;
  return bringsItsOwn ? undefined : type;
}
