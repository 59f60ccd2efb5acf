// Turns what the mocks have seen into statements for a test.
import { withoutPromise } from '../../reflection/descriptor.js';
import { entryOf } from '../../support/maps.js';
import { inOrder, type Call } from '../calls/call.js';
import type { MadeUp } from '../calls/journal.js';
import { pendingOf } from '../doubts/pending.js';
import type { MockNode } from '../node.js';
import { realTypeOf } from '../results/libraries/index.js';
import type { MockState } from '../state.js';
import { expressionText, isBehindPromise, mockOfNode, movesTo, type Move } from './chains.js';
import { resolves, ResultWriter } from './results.js';

/** What only the mocker knows. */
export interface Surroundings {
  /** The source text that gives a test the mock. */
  readonly handleOf: (mock: MockState) => string;
  /** Whether the code under test may read a member of that name. */
  readonly isNamed: (member: string) => boolean;
}

/** A made-up value, and the statement that would give the same. */
export interface Suggestion {
  readonly madeUp: MadeUp;
  readonly setup: string;
}

interface Answer {
  readonly madeUp: MadeUp;
  readonly text: string | undefined;
}

export class Suggestions {
  private readonly answers: readonly Answer[];
  private readonly cut: ReadonlySet<string>;
  /** The nested mocks that an answer replaces with an object of its own. */
  private readonly replaced = new Set<MockNode>();

  constructor(
    private readonly mocks: readonly MockState[],
    private readonly surroundings: Surroundings,
  ) {
    const all = mocks
      .flatMap(({ journal }) => journal.madeUp)
      .toSorted((a, b) => a.sequence - b.sequence);
    for (const entry of all) if (entry.nested && resolves(entry)) this.replaced.add(entry.nested);
    const results = new ResultWriter(all, surroundings.isNamed);
    this.answers = all
      .filter((entry) => this.needsSetup(entry))
      .map((madeUp) => ({ madeUp, text: results.answer(madeUp) }));
    this.cut = results.cut;
  }

  /** Oldest first. Values that one expression describes share a statement, which answers them in turn. */
  setups(): Suggestion[] {
    const groups = new Map<string, Answer[]>();
    for (const answer of this.answers) {
      const { node, call, sequence } = answer.madeUp;
      const start = this.statement('setup', movesOf(node, call, sequence));
      if (start) entryOf(groups, start, () => []).push(answer);
    }
    return [...groups]
      .flatMap(([start, answers]) => {
        const setup = start + answersText(answers);
        return answers.map(({ madeUp }) => ({ madeUp, setup }));
      })
      .toSorted((a, b) => a.madeUp.sequence - b.madeUp.sequence);
  }

  /** A check of a chain's end stands for the calls that led there, so the latest calls are taken first. */
  checks(): string[] {
    const left = inOrder(this.mocks.flatMap((mock) => mock.verified.leftIn(mock.journal)));
    const covered = new Set<Call | MockNode>();
    const lines: string[] = [];
    for (const call of left.toReversed()) {
      if (covered.has(call) || (call.result && covered.has(call.result))) continue;
      if (isBehindPromise(call.node, this.replaced)) continue;
      const moves = movesOf(call.node, call, call.sequence);
      for (const move of moves.slice(0, -1))
        if (move.call) covered.add(move.call.result ?? move.call);
      const line = this.statement(call.kind === 'set' ? 'verifySet' : 'verify', moves);
      const pending = pendingOf(call);
      const wasNotRun = pending?.isQuery && !pending.isTaken;
      if (line) lines.push(wasNotRun ? `// Nothing ran this query: ${line};` : `${line};`);
    }
    return [...new Set(lines.toReversed())];
  }

  private needsSetup(entry: MadeUp): boolean {
    const { node, nested, type } = entry;
    if (withoutPromise(type).kind === 'undefined' || type.kind === 'never') return false;
    if (isBehindPromise(node.parent ?? node, this.replaced)) return false;
    // A nested mock that the code went on with is a part of longer chains, which have the setups.
    return !nested || resolves(entry) || !!realTypeOf(nested.type) || !isUsed(nested);
  }

  private statement(method: string, moves: readonly Move[]): string | undefined {
    const expression = expressionText(moves, this.cut);
    const handle = this.surroundings.handleOf(mockOfNode((moves[0] as Move).node));
    const body = method === 'verifySet' ? `(${expression})` : expression;
    return expression && `${handle}.${method}((x) => ${body})`;
  }
}

function movesOf(node: MockNode, call: Call | undefined, moment: number): Move[] {
  return call ? [...movesTo(node, moment), { node, call }] : movesTo(node, moment);
}

function isUsed(node: MockNode): boolean {
  const { journal } = mockOfNode(node);
  const isTouched = (child: MockNode): boolean => {
    const { reads, entries } = journal.useOf(child);
    return child.role !== 'reserved' && reads + entries > 0;
  };
  return journal.useOf(node).called || node.children().some(isTouched);
}

/** A setup with no answer leaves the made-up value in place. The last answer repeats. */
function answersText(answers: readonly Answer[]): string {
  const texts = answers.map(({ text }) => text);
  const method = resolves((answers[0] as Answer).madeUp) ? 'resolves' : 'returns';
  if (texts.includes(undefined)) return '; // Add its answer.';
  while (texts.length > 1 && texts.at(-1) === texts.at(-2)) texts.pop();
  return `.${method}(${texts.join(', ')});`;
}
