import type { Dependency } from '../../reflection/dependency.js';
import type { TypeDescriptor } from '../../reflection/descriptor.js';
import { tokenName, typeToken } from '../../reflection/token.js';
import { MockwireError } from '../../support/errors.js';
import { inFrame, newFrame, valueOf } from '../build/waiting.js';
import type { Container } from '../container.js';
import {
  lookupOf,
  type AnyExtension,
  type ExtensionRequest,
  type Resolution,
} from './extension.js';
import { requestOf } from '../register/known-type.js';
import { Cell } from '../slots/table.js';

interface Answers {
  readonly request: ExtensionRequest;
  readonly answers: readonly Resolution[];
}

/** What the latest extension that does not decline has for the dependency. */
export function answersFor(
  container: Container,
  dependency: Dependency,
  extensions: readonly AnyExtension[] = container.extensions,
): Answers | undefined {
  if (extensions.length === 0 || dependency.token === undefined) return undefined;
  const lookup = lookupOf(dependency);
  const request: ExtensionRequest = {
    ...requestOf(dependency, dependency.token),
    ...(lookup && { position: undefined }),
    multi: dependency.multi,
    details: lookup?.details,
    parent: container.frame?.request,
  };
  for (const extension of extensions.toReversed()) {
    const answers = [extension.resolve?.(request, container.mocker) ?? []].flat();
    if (answers.length > 0) return { request, answers };
  }
  return undefined;
}

/** The values that the extensions give: one, or any number for a multi dependency. */
export function extensionValues(
  container: Container,
  dependency: Dependency,
): unknown[] | undefined {
  const found = answersFor(container, dependency);
  if (!found) return undefined;
  const { request, answers } = found;
  if (answers.length > 1 && !request.multi) {
    throw new MockwireError(
      'AMBIGUOUS_TOKEN',
      `${tokenName(request.token)} has ${answers.length} bindings that fit, but one value is needed.\n` +
        'Ask with a key, or mock or register the token.',
    );
  }
  const cells = heldCells(container, dependency);
  return answers.map((answer, index) =>
    valueOf(container, (cells[index] ??= cellFor(container, request, answer)), request.token),
  );
}

/** An async member resolves again after each wait, which must not make a value a second time. */
function heldCells({ frame, canWait }: Container, dependency: Dependency): Cell[] {
  if (!frame || !canWait) return [];
  const id = dependency.site || lookupOf(dependency) ? dependency : dependency.token;
  let cells = frame.held.get(id);
  if (!cells) frame.held.set(id, (cells = []));
  return cells;
}

function cellFor(container: Container, request: ExtensionRequest, answer: Resolution): Cell {
  const { scope, id = request.token } = answer;
  const frame = newFrame(container, request);
  const shared = scope === 'mocker' ? (container.singletons ??= new Map()) : scope && frame.graph;
  const cell: Cell =
    shared?.get(id) ??
    new Cell('extension', 'extension', () =>
      inFrame(container, frame, () => container.make(container, request.token, answer)),
    );
  shared?.set(id, cell);
  return cell;
}

/** Lets the extensions answer unconfigured members, once one of them offers to. */
export function connectAnswers(container: Container): void {
  if (container.extensions.length === 0) return;
  if (container.extensions.some((extension) => extension.answer)) answerThrough(container);
}

function answerThrough(container: Container): void {
  container.context.answer = (name: string, type: TypeDescriptor) => {
    for (const extension of container.extensions.toReversed()) {
      const answer = extension.answer?.({ name, type: typeToken(type) }, container.mocker);
      if (answer) return answer;
    }
    return undefined;
  };
}
