// Gives real Observables and Subjects, from the project's own copy of rxjs.
import { UNKNOWN, nonNullable, type TypeDescriptor } from '../../../reflection/descriptor.js';
import { classOf } from '../../../reflection/links.js';
import { memberOf, type MemberName } from '../../../reflection/members.js';
import { nodeModule } from '../../../support/host.js';
import type { MockNode } from '../../node.js';
import type { MockState } from '../../state.js';
import { emptyValue } from '../empty.js';
import type { Rule } from '../request.js';

type StreamClass = new (...args: unknown[]) => object;

const STREAMS = new Set([
  'Observable',
  'Subject',
  'BehaviorSubject',
  'ReplaySubject',
  'AsyncSubject',
]);

/** A stream that ends with no value, or a quiet subject. It is `undefined` for any other type. */
export function makeStream(declared: TypeDescriptor): object | undefined {
  const type = nonNullable(declared);
  const found = streamClassOf(type);
  if (!found) return undefined;
  const { name, Stream } = found;
  if (name === 'Observable')
    return new Stream((subscriber: { complete(): void }) => subscriber.complete());
  return name === 'BehaviorSubject'
    ? new Stream(emptyValue(memberOf(type, 'value')?.type ?? UNKNOWN))
    : new Stream();
}

function streamClassOf(type: TypeDescriptor): { name: string; Stream: StreamClass } | undefined {
  if (type.kind !== 'object') return undefined;
  const { library } = type;
  const name = type.described ? library?.package === 'rxjs' && library.name : type.class?.name;
  if (!name || !STREAMS.has(name)) return undefined;
  const cls = classOf(type) ?? (library && load(library.file, name));
  const isStream =
    typeof cls === 'function' &&
    ['pipe', 'subscribe', 'forEach'].every((each) => each in cls.prototype);
  return isStream ? { name, Stream: cls as StreamClass } : undefined;
}

/** Under Node, rxjs has one build for `import` and `require`, so this is the class that the test has. */
function load(from: string, name: string): unknown {
  try {
    return Reflect.get(nodeModule('node:module')?.createRequire(from)('rxjs') as object, name);
  } catch {
    // A browser cannot load it, and gets a nested mock.
    return undefined;
  }
}

/** rxjs calls the other members itself, and a test should not have to verify those calls. */
export function isStreamMember(name: MemberName | undefined): name is string {
  return typeof name === 'string' && !/^(?:[_@]|lift$|constructor$)/.test(name);
}

/** Whether a call only listens to a stream, which is no interaction that a test has to account for. */
export function onlyListens(mock: MockState, { parent, name }: MockNode): boolean {
  const isStream =
    parent !== undefined && parent.depth > 0 && mock.members.of(parent).backing === parent.instance;
  return isStream && name !== 'next' && name !== 'error' && name !== 'complete';
}

/** The working method behind a member of a mock that itself stands for a stream. */
export const streamMethod: Rule = ({ mock, node: { parent, name }, args }) => {
  if (!parent || parent.depth > 0 || !isStreamMember(name) || !streamClassOf(parent.type))
    return undefined;
  const stream = (mock.members.of(parent).backing ??= makeStream(parent.type)) as object;
  const method: unknown = Reflect.get(stream, name);
  return typeof method === 'function' ? { value: Reflect.apply(method, stream, args) } : undefined;
};
