import { takeOver } from '../../mocks/proxy/partial.js';
import { createMock } from '../../mocks/proxy/instance.js';
import type { MockState } from '../../mocks/state.js';
import { dependencyOnToken } from '../../reflection/declaration.js';
import { checkToken, labelOf } from '../../reflection/token.js';
import { MockwireError } from '../../support/errors.js';
import { checkOptions } from '../../support/options.js';
import { checkClass, createInstance } from '../build/instance.js';
import type { Container } from '../container.js';
import { notAMock } from '../messages.js';
import type { CreateOptions, KeyOptions } from '../options.js';

/** Options of `createPartialMock()`. */
export type PartialMockOptions<A extends unknown[] = unknown[]> = CreateOptions<A> & KeyOptions;

export function createPartialMock(
  container: Container,
  given: unknown,
  options: PartialMockOptions,
): MockState {
  const member = 'createPartialMock()';
  const blueprint = checkClass(given, member);
  const token = checkToken(given, member);
  checkOptions(member, options, ['args', 'inject', 'lifecycle', 'key']);
  const { key, ...createOptions } = options;

  const existing = container.slots.find(token, key);
  if (existing?.registration || existing?.made) throw notAMock(existing);
  if (existing?.mock) {
    throw new MockwireError(
      'ALREADY_REGISTERED',
      `${labelOf(token, key)} already has a mock. Make the partial mock before anything else asks for it, or give it a key.`,
    );
  }
  const real = createInstance(container, blueprint, createOptions) as object;
  const state = createMock(container.context, token, key, dependencyOnToken(token, key).type);
  takeOver(state, real);
  const slot = existing ?? container.slots.add(token, key);
  slot.mock = state;
  slot.noteAsked(token, key);
  return state;
}
