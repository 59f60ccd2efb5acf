import { emptyValue } from '../../mocks/proxy/empty.js';
import { mockOf } from '../../mocks/mock.js';
import { instanceOf } from '../../mocks/proxy/instance.js';
import { MockState } from '../../mocks/state.js';
import type { Dependency } from '../../reflection/dependency.js';
import { isRecord, isValueType, type TypeDescriptor } from '../../reflection/descriptor.js';
import { refine } from '../../reflection/refine.js';
import { extensionValues } from '../extensions/resolutions.js';
import { runFactory, valueOf } from '../build/waiting.js';
import type { Container, Edge } from '../container.js';
import {
  handles,
  requestOf,
  type DependencyRequest,
  type KnownType,
} from '../register/known-type.js';
import { valueRequired } from '../messages.js';
import { Cell, type Slot, type Source } from '../slots/table.js';

/** An edge with the value that goes along it. */
export interface Resolved extends Edge {
  readonly value: unknown;
}

/** Gives a value, or declines with `undefined`. */
type Resolver = (container: Container, dependency: Dependency, slot: Slot) => Resolved | undefined;

export function resolved(
  dependency: Dependency,
  slot: Slot | undefined,
  source: Source,
  value: unknown,
): Resolved {
  return { dependency, slot, source, value };
}

function fromCell(container: Container, dependency: Dependency, slot: Slot, cell: Cell): Resolved {
  return resolved(dependency, slot, cell.source, valueOf(container, cell, slot.token));
}

const registration: Resolver = (container, dependency, slot) =>
  slot.registration && fromCell(container, dependency, slot, slot.registration);

const askedMock: Resolver = (container, dependency, slot) =>
  slot.asked ? newMock(container, dependency, slot) : undefined;

const knownType: Resolver = (container, dependency, slot) => {
  const found = findKnownType(container, dependency, slot);
  if (!found) return undefined;
  const { known, request } = found;
  if (!known.create)
    return known.configureMock || !isBuiltIn(container, dependency)
      ? newMock(container, dependency, slot)
      : undefined;
  const touch = (value: unknown): unknown => {
    known.applyDefaults?.(value, request);
    return value;
  };
  const create = (): unknown => {
    const value = known.create?.(request);
    return value instanceof Promise ? value.then(touch) : touch(value);
  };
  if (slot.made?.source !== 'known type') {
    slot.made = new Cell('known type', 'known type', () =>
      runFactory(container, slot.token, create),
    );
  }
  return fromCell(container, dependency, slot, slot.made);
};

const extension: Resolver = (container, dependency, slot) => {
  const values = extensionValues(container, dependency);
  if (!values) return undefined;
  slot.extended = true;
  return resolved(dependency, slot, 'extension', values[0]);
};

const omitted: Resolver = (container, dependency, slot) =>
  dependency.optional && (!container.context.behavior.mockOptional || isValueType(dependency.type))
    ? resolved(dependency, slot, 'omitted', undefined)
    : undefined;

function isBuiltIn({ builtIns }: Container, { type }: Dependency): boolean {
  if (type.kind === 'platform') return builtIns;
  return type.kind === 'object'
    ? isRecord(type)
    : type.kind === 'array' ||
        type.kind === 'tuple' ||
        type.kind === 'promise' ||
        isValueType(type);
}

const builtIn: Resolver = (container, dependency, slot) => {
  const { type } = dependency;
  if (!isBuiltIn(container, dependency)) return undefined;
  if (isValueType(type) && container.context.behavior.failOnUnconfigured) {
    throw valueRequired(container, dependency, slot.token);
  }
  slot.made ??= new Cell('built-in', 'built-in', () => {
    const value =
      type.kind === 'platform' && type.platform === 'Date' ? new Date() : emptyValue(type);
    const found = findKnownType(container, dependency, slot);
    found?.known.applyDefaults?.(value, found.request);
    return value;
  });
  return fromCell(container, dependency, slot, slot.made);
};

function newMock(container: Container, dependency: Dependency, slot: Slot): Resolved {
  const mock = trackMock(container, dependency, slot);
  mock.exposed = true;
  return resolved(dependency, slot, 'mock', instanceOf(mock.root));
}

/** The one resolution order. A new mock serves what all of these decline. */
const CHAIN: readonly Resolver[] = [
  registration,
  askedMock,
  knownType,
  extension,
  omitted,
  builtIn,
];

export function resolveSlot(container: Container, dependency: Dependency, slot: Slot): Resolved {
  for (const resolver of CHAIN) {
    const result = resolver(container, dependency, slot);
    if (result) return result;
  }
  return newMock(container, dependency, slot);
}

/** The slot's mock, made if need be, and told what the dependency knows about its type. */
export function trackMock(container: Container, dependency: Dependency, slot: Slot): MockState {
  const { type } = dependency;
  const mock = (slot.mock ??= new MockState(container.context, slot.token, slot.key, type));
  refineMock(mock, type);

  const found = slot.prepared ? undefined : findKnownType(container, dependency, slot);
  if (found) {
    slot.prepared = true;
    mock.prepare(() => {
      found.known.configureMock?.(mockOf(mock), found.request);
      found.known.applyDefaults?.(instanceOf(mock.root), found.request);
    });
  }
  return mock;
}

export function refineMock({ root }: MockState, type: TypeDescriptor): void {
  const refined = refine(root.type, type);
  if (refined !== root.type) root.retype(refined);
}

/** The latest known type that handles the dependency. */
export function findKnownType(
  { knownTypes }: Container,
  dependency: Dependency,
  slot: Slot,
): { known: KnownType; request: DependencyRequest } | undefined {
  if (knownTypes.length === 0) return undefined;
  const request = requestOf(dependency, dependency.token ?? slot.token);
  const known = knownTypes.findLast((each) => handles(each, dependency, request));
  return known && { known, request };
}
