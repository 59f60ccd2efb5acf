import { checkClass } from '../container/build.js';
import type { Mocker } from '../container/mocker.js';
import { siteName } from '../reflection/dependency.js';
import { planOf } from '../reflection/plan.js';
import { parameterToken, tokenName, type Class } from '../reflection/token.js';
import { MockwireError } from '../support/errors.js';
import { listOf } from '../support/text.js';

/** Passes `null` and `undefined` to each required parameter, and throws listing those accepted. */
export function verifyConstructorGuards(mocker: Mocker, type: Class): void {
  const cls = checkClass(type, 'verifyConstructorGuards()');
  const { parameters } = planOf(cls);
  const required = parameters.filter(({ optional, rest }) => !optional && !rest);
  if (required.length === 0) {
    throw new MockwireError(
      'MISSING_GUARDS',
      `${tokenName(cls)} has no required constructor parameter, so there is no guard to verify.`,
    );
  }
  const valid = parameters
    .filter(({ rest }) => !rest)
    .map((_, index) => mocker.getObject(parameterToken(cls, index)));
  // A constructor that throws whatever it gets would seem to guard everything.
  mocker.createInstance(cls, { args: valid, lifecycle: false });

  const accepts = (index: number, value: null | undefined): boolean => {
    try {
      mocker.createInstance(cls, { args: valid.with(index, value), lifecycle: false });
      return true;
    } catch (error) {
      if (error instanceof MockwireError && error.code === 'CONSTRUCTION_FAILED') return false;
      throw error;
    }
  };
  const accepted = required.flatMap(({ site, token }) => {
    const values = [null, undefined].filter((value) => accepts(site?.position as number, value));
    const name = token === undefined || typeof token === 'object' ? '' : ` (${tokenName(token)})`;
    return values.length > 0
      ? [`${siteName(site)}${name} accepted ${values.map(String).join(' and ')}`]
      : [];
  });
  if (accepted.length > 0) {
    throw new MockwireError(
      'MISSING_GUARDS',
      `The constructor of ${tokenName(cls)} does not guard every required parameter:\n${listOf(accepted, (line) => line)}`,
    );
  }
}
