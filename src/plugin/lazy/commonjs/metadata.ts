import { calleeOf, namesIn, stringOf, walk, type Node } from '../../syntax/nodes.js';
import type { Fallback } from './runtime/metadata.js';

/** One call that stores emitted types, such as `__metadata("design:type", User)`. */
export interface MetadataCall {
  readonly call: Node;
  readonly value: Node;
  /** For a list of parameter types that names a deferred import: one entry for each parameter. */
  readonly fallbacks: Fallback[] | undefined;
}

const KEY = /^design:(?:type|paramtypes|returntype)$/;
const HELPER = /metadata(?:\._)?$/;

/** `deferred` holds the variables of the imports that wait. */
export function metadataCalls(program: Node, deferred: ReadonlySet<string>): MetadataCall[] {
  const calls: MetadataCall[] = [];
  walk(program, (call) => {
    const [key, value, more] = call.arguments ?? [];
    if (!value || more || !KEY.test(stringOf(key) ?? '') || !HELPER.test(calleeOf(call))) return;
    const canWait = [...namesIn(value)].some((name) => deferred.has(name));
    calls.push({ call, value, fallbacks: canWait ? value.elements?.map(fallbackOf) : undefined });
  });
  return calls;
}

/** A compiler that sees one file cannot tell a class from an interface, so it emits a test. */
function fallbackOf(type: Node | null): Fallback {
  if (!type?.test) return 'never';
  return stringOf(type.test.right) === 'function' ? 'unlessFunction' : 'ifUndefined';
}
