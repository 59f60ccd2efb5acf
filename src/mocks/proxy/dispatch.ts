import { UNKNOWN, nonNullable, type TypeDescriptor } from '../../reflection/descriptor.js';
import type { MemberName } from '../../reflection/members.js';
import { ambient, nextRank } from '../setup/priority.js';
import { follows, type Call } from '../calls/call.js';
import { emptyValue } from './empty.js';
import { actionStep, getStep } from '../expression/recorder.js';
import { findSetup } from '../setup/table.js';
import { refuseSpyQuery } from './jest-spy.js';
import { journal } from '../calls/journal.js';
import type { MockNode } from '../node.js';
import { builtInMethod, reservedValue } from './reserved.js';
import type { NativeFunction } from '../provider.js';
import { unconfigured } from '../messages/verification.js';
import { offeredValue, resultNode } from './results.js';
import type { Setup } from '../setup/setup.js';

/** Gives the value that stands for a node. A parameter, since those values dispatch back here. */
export type Materialise = (node: MockNode) => object;

/** Answers a read of `parent[name]`. */
export function read(parent: MockNode, name: MemberName, valueOf: Materialise): unknown {
  if (ambient.script !== undefined) return ambient.script(parent, getStep(name));
  const node = parent.child(name);
  return isOnlyCalled(node) ? (node.proxy as object) : readMember(parent, node, valueOf);
}

function readMember(parent: MockNode, node: MockNode, valueOf: Materialise): unknown {
  if (!node.state.preparing) node.reads++;
  const { provider } = node.state.context;
  const stubbed = provider.readProperty?.(parent, node.name as MemberName);
  const value = stubbed ? stubbed.value : readNeutral(parent, node, valueOf);
  if (value !== node.proxy && value !== undefined && node.role !== 'reserved') node.escaped = true;
  return value;
}

/**
 * A method that nothing has replaced, so a read has only one answer. Here and on the way of a call,
 * values are compared outright: testing their truth makes a stubbed call about 5% slower.
 */
function isOnlyCalled(node: MockNode): boolean {
  return (
    node.role === 'method' &&
    node.proxy !== undefined &&
    node.stored === undefined &&
    node.fallback === undefined &&
    node.top.hasPropertySetups === false &&
    node.state.context.provider.readProperty === undefined
  );
}

function readNeutral(parent: MockNode, node: MockNode, valueOf: Materialise): unknown {
  const { role, stored, top, fallback } = node;
  const isPlain = (role === 'method' || role === 'unknown') && !fallback;
  const setup = isPlain && !stored && !top.hasPropertySetups ? undefined : findReadSetup(node);

  if (setup && !(stored && stored.rank > setup.rank)) {
    if (setup.steps.length > node.depth) return valueOf(node);
    const answer = setup.take();
    return answer ? answer.give(answer.operand, node, []) : emptyFor(node, undefined, valueOf);
  }
  if (stored && stored.rank > -Infinity) return stored.value;
  if (fallback) return fallback.on === 'call' ? valueOf(node) : fallback.run();
  if (role === 'reserved') {
    if (node.native && builtInMethod(node)) return valueOf(node);
    return reservedValue(parent, node.name as MemberName);
  }
  if (role !== 'method') node.state.context.lastUnconfigured = node;
  if (isPlain) return valueOf(node);
  checkLenient(node, undefined);
  return (node.stored ??= { value: emptyFor(node, undefined, valueOf), rank: -Infinity }).value;
}

function findReadSetup(node: MockNode): Setup | undefined {
  return node.top.setups?.findLast(
    ({ steps }) => steps[node.depth]?.kind !== 'set' && follows(steps, node),
  );
}

/** Answers `parent[name] = value`. */
export function write(parent: MockNode, name: MemberName, value: unknown): Call | undefined {
  if (ambient.script) {
    ambient.script(parent.child(name), actionStep('set', [value]));
    return undefined;
  }
  const node = parent.child(name);
  const call = journal('set', node, [value]);
  const answer = findSetup(call)?.take();
  answer?.give(answer.operand, node, [value]);
  node.stored = { value, rank: nextRank() };
  return call;
}

/** Answers a call: the journal first, then the provider's function, then the neutral setups. */
export function invoke(
  node: MockNode,
  self: unknown,
  args: unknown[],
  valueOf: Materialise,
): unknown {
  if (ambient.script !== undefined) return ambient.script(node, actionStep('call', args));
  if (node.role === 'reserved' && isKeyFromStringify(node, args)) args = [];
  if (node.depth > 1) refuseSpyQuery(node);
  const call = journal('call', node, args);
  node.called = true;
  const { createFunction } = node.state.context.provider;
  const native = createFunction === undefined ? undefined : nativeOf(node, valueOf);
  const result =
    native === undefined ? answerCall(call, args, valueOf) : callNative(native, call, self, args);
  call.escaped = result !== undefined && result !== null && result !== call.result?.proxy;
  return result;
}

function callNative(native: NativeFunction, call: Call, self: unknown, args: unknown[]): unknown {
  const { node } = call;
  const outer = node.pending;
  node.pending = call;
  try {
    return native.call ? native.call(self, args) : Reflect.apply(native.handle, self, args);
  } finally {
    node.pending = outer;
  }
}

/** `JSON.stringify` passes `toJSON` a key, which would keep `(x) => x.toJSON()` from matching. */
function isKeyFromStringify(node: MockNode, args: unknown[]): boolean {
  if (node.name !== 'toJSON' || args.length !== 1 || typeof args[0] !== 'string') return false;
  return !node.top.setups?.some(
    ({ steps }) => follows(steps, node) && steps[node.depth]?.args?.length,
  );
}

/** The provider's function for a node, made on first use. */
export function nativeOf(node: MockNode, valueOf: Materialise): NativeFunction | undefined {
  return (node.native ??= node.state.context.provider.createFunction?.({
    label: node.label,
    name: node.name,
    owner: node.name === undefined ? node : (node.parent as MockNode),
    // Nothing is pending when the test calls the library's function directly.
    fallback: (...args) => answerCall(node.pending ?? journal('call', node, args), args, valueOf),
  }));
}

function answerCall(call: Call, args: unknown[], valueOf: Materialise): unknown {
  const { node } = call;
  const setup = findSetup(call);
  if (setup === undefined) return answerUnconfigured(call, args, valueOf);
  if (setup.steps.length > node.depth + 1)
    return valueOf(resultNode(call, nonNullable(resultType(node))));
  const answer = setup.take();
  return answer === undefined
    ? emptyFor(node, call, valueOf)
    : answer.give(answer.operand, node, args);
}

function answerUnconfigured(call: Call, args: unknown[], valueOf: Materialise): unknown {
  const { node } = call;
  if (node.fallback?.on === 'call')
    return Reflect.apply(node.fallback.run, node.parent?.proxy, args);
  // A stub on `toString` and its kin must not make the mock unsafe to print once it is gone.
  const builtIn = node.role === 'reserved' && builtInMethod(node);
  if (builtIn) return Reflect.apply(builtIn, node.parent?.proxy, args);
  node.state.context.lastUnconfigured = call;
  checkLenient(node, call);
  return givesNothing(node) ? undefined : emptyFor(node, call, valueOf);
}

/** The usual result of an unconfigured call without the plugin, which takes no making. */
function givesNothing(node: MockNode): boolean {
  return resultType(node) === UNKNOWN && node.state.context.behavior.unconfiguredReturns !== 'mock';
}

function resultType({ type }: MockNode): TypeDescriptor {
  return type.kind === 'function' ? type.returns : UNKNOWN;
}

/** The empty result of a call, or without one the empty value of a property. */
function emptyFor(node: MockNode, call: Call | undefined, valueOf: Materialise): unknown {
  const offered =
    node.state.context.answer && offeredValue(node, call, call ? resultType(node) : node.type);
  if (offered) return offered.value;
  if (call) call.madeUp = truthyPart(resultType(node));
  return emptyValue(call ? resultType(node) : node.type, (type, needed) => {
    if (!needed && node.state.context.behavior.unconfiguredReturns !== 'mock') return undefined;
    if (call) return valueOf(resultNode(call, type));
    // A promised or a chosen type takes the place of the declared one.
    if (type !== nonNullable(node.type)) node.retype(type);
    return valueOf(node);
  });
}

/** The type's object, awaited, where the code under test could take its empty value for a find or a fault. */
function truthyPart(type: TypeDescriptor): TypeDescriptor | undefined {
  if (type.kind === 'promise') return truthyPart(type.value);
  const isObject = type.kind === 'object' && type.id !== undefined;
  return isObject || (type.kind === 'platform' && type.platform === 'Error') ? type : undefined;
}

function checkLenient(node: MockNode, call: Call | undefined): void {
  const { context, preparing } = node.state;
  if (!context.behavior.failOnUnconfigured || preparing) return;
  const error = unconfigured(node, call);
  (context.unexpected ??= []).push({ node, error });
  throw error;
}
