// Asks the extensions' `answer` hooks for the values of unconfigured members.
import type { MockContext, ValueSupplier } from '../../mocks/context.js';
import { isSameType, type TypeDescriptor } from '../../reflection/descriptor.js';
import { typeToken } from '../../reflection/token.js';
import type { Container } from '../container.js';

/** Lets the hooks supply values, once there is such a hook. */
export function connectSuppliers(container: Container): void {
  if (container.extensions.some((extension) => extension.answer))
    container.context.supplyValue = supplierAfter(container, []);
}

/**
 * The context for a new standalone mock. One that is made as part of an answer remembers the answers
 * that led to it, so that a hook can tell when code is walking a recursive type from mock to mock.
 */
export function contextForStandalone(container: Container): MockContext {
  const { context, answering } = container;
  if (answering.length === 0) return context;
  const supplyValue = supplierAfter(container, answering);
  return new Proxy(context, {
    get: (shared, name): unknown =>
      name === 'supplyValue' ? supplyValue : Reflect.get(shared, name),
  });
}

function supplierAfter(container: Container, earlier: readonly TypeDescriptor[]): ValueSupplier {
  return (name, type, isCall) => {
    const depth = earlier.filter((each) => isSameType(each, type)).length;
    const member = { name, type: typeToken(type), isCall, depth };
    const outer = container.answering;
    container.answering = [...earlier, type];
    try {
      for (const extension of container.extensions.toReversed()) {
        const supplied = extension.answer?.(member, container.mocker);
        if (supplied) return supplied;
      }
      return undefined;
    } finally {
      container.answering = outer;
    }
  };
}
