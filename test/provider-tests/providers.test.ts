import { reflectionProvider, type MockProvider } from 'mockwire';
import { jestProvider } from 'mockwire/jest';
import { nodeTestProvider } from 'mockwire/node-test';
import { providerTests } from 'mockwire/provider-tests';
import { sinonProvider } from 'mockwire/sinon';
import { tsMockitoProviderFor } from 'mockwire/ts-mockito';
import { vitestProvider } from 'mockwire/vitest';
import { describe, expect, test } from 'vitest';

describe.for(
  Object.entries({
    reflection: reflectionProvider,
    'vitest-fn': vitestProvider,
    'ts-mockito': tsMockitoProviderFor('ts-mockito'),
    '@typestrong/ts-mockito': tsMockitoProviderFor('@typestrong/ts-mockito'),
    jest: jestProvider,
    sinon: sinonProvider,
    'node-test': nodeTestProvider,
  }),
)('%s', ([, provider]) => {
  for (const { name, run } of providerTests(provider)) test(name, run);
});

type Call = (...args: unknown[]) => unknown;

/** The names of the tests that fail when a provider's functions are made like this. */
async function failures(wrap: (fallback: Call) => Call, afterReset = wrap) {
  const provider: MockProvider = {
    name: 'trial',
    createFunction({ fallback }) {
      let current = wrap(fallback);
      return {
        handle: (...args: unknown[]) => current(...args),
        reset: () => void (current = afterReset(fallback)),
      };
    },
  };
  const failed: string[] = [];
  for (const { name, run } of providerTests(provider)) await run().catch(() => failed.push(name));
  return failed;
}

describe('the exported tests', { timeout: 60_000 }, () => {
  const sound = (fallback: Call) => fallback;
  const deaf = () => () => undefined;

  test('pass a sound provider', async () => {
    expect(await failures(sound)).toEqual([]);
  });

  test.for(
    Object.entries<(fallback: Call) => Call>({
      'never falls back': deaf,
      'falls back twice':
        (fallback) =>
        (...args) => (fallback(...args), fallback(...args)),
      'answers null for undefined':
        (fallback) =>
        (...args) =>
          fallback(...args) ?? null,
      'swallows errors':
        (fallback) =>
        (...args) => {
          try {
            return fallback(...args);
          } catch {
            return undefined;
          }
        },
    }),
  )('fail a provider that %s', async ([, wrap]) => {
    expect(await failures(wrap)).not.toEqual([]);
  });

  test('fail a provider that loses the fallback on reset', async () => {
    expect(await failures(sound, deaf)).toContain('the native side: the fallback outlives a reset');
  });

  test.for(['jest', undefined, {}])('refuse %o for a provider', (value) => {
    expect(() => providerTests(value as never)).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
    );
  });
});
