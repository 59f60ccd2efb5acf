// Bun's `expect.any` and its kin are native objects with no `asymmetricMatch` method.

interface BunApi {
  readonly main: string;
  jest(file: string): { expect(value: unknown): { toEqual(wanted: unknown): void } };
  inspect(value: unknown): string;
}

interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
  toAsymmetricMatcher(): string;
}

const bun = (globalThis as { Bun?: BunApi }).Bun;

/** One of Bun's matchers with the methods that Jest's have, or `undefined` for any other value. */
export function fromBunMatcher(matcher: object): AsymmetricMatcher | undefined {
  if (!bun || !Object.prototype.toString.call(matcher).startsWith('[object Expect'))
    return undefined;
  return {
    asymmetricMatch(value) {
      // Only an assertion runs them: `Bun.deepEquals` takes them for plain values.
      const assertion = bun.jest(bun.main).expect(value);
      try {
        assertion.toEqual(matcher);
        return true;
      } catch (error) {
        if (error instanceof Error && error.message.includes('toEqual')) return false;
        throw error;
      }
    },
    toAsymmetricMatcher: () => bun.inspect(matcher).replace(/\s+/g, ' '),
  };
}
