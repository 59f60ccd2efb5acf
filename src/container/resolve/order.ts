// The one resolution order. Asking it has no effect: only an offer's `take` makes anything.
import { emptyValue } from '../../mocks/results/empty.js';
import type { Dependency } from '../../reflection/dependency.js';
import { isRecord, isService, isValueType } from '../../reflection/descriptor.js';
import { cellValue, runFactory } from '../build/waiting.js';
import type { Container, Edge, Sources } from '../container.js';
import { lookupOf } from '../extensions/extension.js';
import { findResolutions, makeValues } from '../extensions/resolutions.js';
import { realCycle, valueRequired } from '../messages.js';
import type { KnownTypeMatch } from '../register/known-type.js';
import { Cell, type Source } from '../slots/cell.js';
import { Slot } from '../slots/slot.js';
import { trackMock } from './mock.js';
import { isToBeReal, realClassOf } from './real-class.js';
import { Request } from './request.js';
import { makeTransformed } from './transform.js';

/** What a resolver would give a dependency. */
export interface Offer {
  readonly source: Source;
  /** The slot, known type or extension behind it. It is absent if nobody has chosen the value. */
  readonly chosenBy?: object | undefined;
  /** How many values an extension has for it. Every other offer is one value. */
  readonly count?: number;
  take(request: Request): unknown;
}

/** Makes an offer, or declines with `undefined`. */
type Resolver = (request: Request) => Offer | undefined;

const registration: Resolver = ({ container, dependency, slot }) => {
  const cell = slot.registration;
  return (
    cell && {
      source: cell.source,
      chosenBy: slot,
      take() {
        const { site } = dependency;
        const value = cellValue(container, cell.forConsumer(site), slot.token);
        // A class that is being built may still have to wait and start again, so it says so itself.
        if (!site || site.isCall || lookupOf(dependency)) cell.noteDelivered(site);
        return value;
      },
    }
  );
};

const askedMock: Resolver = (request) => {
  if (!request.slot.isAsked) return undefined;
  // A known type that only prepares mocks still has its say on this one.
  const known = request.knownType?.known;
  return { ...NEW_MOCK, chosenBy: known && !known.create ? known : request.slot };
};

const knownType: Resolver = (request) => {
  const { multi, token } = request.dependency;
  // It makes one value, which is not the list that a container gives for a token.
  const match = multi && token !== undefined ? undefined : request.knownType;
  if (!match) return undefined;
  const { known } = match;
  if (known.create)
    return { source: 'known type', chosenBy: known, take: () => createKnown(request, match) };
  // With `applyDefaults` alone, it touches the built-in value if there is one.
  return known.configureMock || !isBuiltIn(request) ? { ...NEW_MOCK, chosenBy: known } : undefined;
};

const extension: Resolver = ({ container, dependency, sources }) => {
  const found = findResolutions(container, dependency, sources.extensions);
  if (!found) return undefined;
  return {
    source: 'extension',
    chosenBy: found.extension,
    count: found.resolutions.length,
    take() {
      const values = makeValues(container, dependency, found);
      return dependency.multi ? values : values[0];
    },
  };
};

const transformed: Resolver = ({ container, dependency: { transform }, slot }) =>
  transform && {
    source: 'transform',
    take() {
      const make = (): unknown => makeTransformed(container, slot.token, transform);
      return cellValue(
        container,
        (slot.made ??= new Cell('transform', 'transform', make)),
        slot.token,
      );
    },
  };

const omitted: Resolver = ({ container, dependency: { optional, type } }) =>
  optional && (!container.context.behavior.mockOptional || isValueType(type))
    ? { source: 'omitted', take: () => undefined }
    : undefined;

const realClass: Resolver = ({ container, dependency, slot, sources: { realClasses } }) => {
  if (!realClasses || !isToBeReal(realClasses, dependency)) return undefined;
  return {
    source: 'real class',
    take() {
      const { cls, type } = realClassOf(dependency);
      // A generic class may need itself with other type arguments, which is no circle.
      if (type.origin === undefined && container.path.includes(cls))
        throw realCycle(container.path, cls);
      slot.made ??= new Cell('real class', 'real class', () => realClasses.build(cls, type), cls);
      return cellValue(container, slot.made.forConsumer(dependency.site), slot.token);
    },
  };
};

const builtIn: Resolver = (request) =>
  isBuiltIn(request)
    ? { source: 'built-in', chosenBy: request.knownType?.known, take: createBuiltIn }
    : undefined;

const ORDER: readonly Resolver[] = [
  registration,
  askedMock,
  knownType,
  extension,
  transformed,
  omitted,
  realClass,
  builtIn,
];

/** What a dependency gets when every resolver declines. */
const NEW_MOCK: Offer = {
  source: 'mock',
  take(request) {
    const mock = trackMock(request);
    mock.exposed = true;
    return mock.instanceFor();
  },
};

/** The offer of the first resolver that applies. */
function offerFor(request: Request): Offer {
  for (const resolver of ORDER) {
    const offer = resolver(request);
    if (offer) return offer;
  }
  return NEW_MOCK;
}

/** What the dependency would get from a slot, or from a blank one if none is given. */
export function preview(
  container: Container,
  dependency: Dependency,
  slot: Slot | undefined,
  sources: Sources = container,
): Offer | undefined {
  const token = dependency.token ?? dependency.parameter;
  const used = slot ?? (token === undefined ? undefined : new Slot(token, dependency.key));
  return used && offerFor(new Request(container, dependency, used, sources));
}

/** An edge with the value that goes along it. */
export interface Resolved extends Edge {
  readonly value: unknown;
}

/** Gives the dependency the value that the slot has for it. */
export function serve(container: Container, dependency: Dependency, slot: Slot): Resolved {
  const request = new Request(container, dependency, slot);
  const offer = offerFor(request);
  const value = offer.take(request);
  slot.noteServed(offer.source);
  return { dependency, slot, source: offer.source, value };
}

function createKnown({ container, slot }: Request, { known, request }: KnownTypeMatch): unknown {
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
  return cellValue(container, slot.made, slot.token);
}

function isBuiltIn({ container, dependency: { type, site } }: Request): boolean {
  if (type.kind === 'platform') return container.builtIns;
  if (type.kind === 'object') return isRecord(type);
  // No mock can have the members of a union, so an argument gets one of its cases.
  if (type.kind === 'union' && site?.isCall && !type.members.some(isService)) return true;
  return (
    type.kind === 'array' || type.kind === 'tuple' || type.kind === 'promise' || isValueType(type)
  );
}

function createBuiltIn({ container, dependency, slot, knownType: match }: Request): unknown {
  const { type } = dependency;
  if (isValueType(type) && container.context.behavior.failOnUnconfigured) {
    throw valueRequired(container, dependency, slot.token);
  }
  slot.made ??= new Cell('built-in', 'built-in', () => {
    const value =
      type.kind === 'platform' && type.platform === 'Date' ? new Date() : emptyValue(type);
    match?.known.applyDefaults?.(value, match.request);
    return value;
  });
  return cellValue(container, slot.made, slot.token);
}
