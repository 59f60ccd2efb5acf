import { doubt } from '../../mocks/doubts/doubt.js';
import { siteName } from '../../reflection/dependency.js';
import type { Plan } from '../../reflection/plan.js';
import { refusalsOf } from '../../reflection/readers/refusals.js';
import { tokenName, type Class } from '../../reflection/token.js';
import { siteOf } from '../../support/site.js';
import type { Container } from '../container.js';
import type { CreateOptions } from '../options.js';

/** The test's line lies below the frames of resolution. */
const FRAMES = 30;

/** Doubts a class that has been built, if its own container would refuse it. */
export function noteUnresolvable(
  { context }: Container,
  cls: Class,
  plan: Plan,
  options: CreateOptions | undefined,
): void {
  // A test that names the arguments or their tokens stands for a factory provider, which may do so too.
  if (options?.inject) return;
  const refusal = refusalsOf(cls).find(
    ({ position }) => !(position in (options?.args ?? [])) && !isLoadable(plan, position),
  );
  if (!refusal) return;
  const { library, decorator, position } = refusal;
  const site = siteOf(noteUnresolvable, FRAMES);
  const facts = { library, decorator, parameter: siteName(plan.parameters[position]?.site) };
  const places = [{ title: 'The class', text: tokenName(cls), site }];
  context.ledger.suspect(() => doubt('NOT_RESOLVABLE', facts, places, [{ token: cls }]));
}

/** Whether the parameter's class is missing only because of the file that this test imported first. */
function isLoadable({ type }: Plan, position: number): boolean {
  return type?.kind === 'object' && type.loadable?.includes(position) === true;
}
