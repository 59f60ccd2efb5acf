import { isService, withoutPromise } from '../../reflection/descriptor.js';
import { asResultOf } from '../proxy/overloads.js';
import type { Rule } from './request.js';

/** A dependency of the form `() => Service` gives the service that the test has mocked or registered. */
export const providedService: Rule = (request) => {
  const { mock, node } = request;
  if (node !== mock.root) return undefined;
  const product = withoutPromise(request.signature.returns);
  if (product.kind !== 'object' || !isService(product)) return undefined;
  const chosen = mock.context.dependencies.chosenFor(product);
  return chosen && { value: asResultOf(request.signature, () => chosen.value) };
};
