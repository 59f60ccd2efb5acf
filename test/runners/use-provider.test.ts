import { Mocker, reflectionProvider } from 'mockwire';
import { tsMockitoProvider } from 'mockwire/ts-mockito';
import { mockerTest, useProvider, vitestProvider } from 'mockwire/vitest';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { Greeter, pause } from './subjects.js';

const chosen = () => new Mocker().provider.name;

useProvider(vitestProvider);
const atTopOfFile = chosen();

test('covers the file', () => {
  expect([atTopOfFile, chosen()]).toEqual(['vitest-fn', 'vitest-fn']);
});

describe('in a block', () => {
  const seen: Record<string, string> = {};
  beforeAll(() => void (seen.beforeAll = chosen()));
  beforeEach(() => void (seen.beforeEach = chosen()));
  afterEach(() => expect(chosen()).toBe('ts-mockito'));
  afterAll(() => expect(chosen()).toBe('ts-mockito'));
  useProvider('ts-mockito');
  seen.body = chosen();

  test('reaches its body and hooks', () => {
    expect(seen).toEqual({ body: 'ts-mockito', beforeAll: 'ts-mockito', beforeEach: 'ts-mockito' });
  });

  mockerTest(Greeter)('reaches fixtures', ({ mocker }) => {
    expect(mocker.provider).toBe(tsMockitoProvider);
  });

  describe('with an inner block', () => {
    const inBody = chosen();
    test('is inherited', () => expect([inBody, chosen()]).toEqual(['ts-mockito', 'ts-mockito']));
  });
});

describe('in nested blocks', () => {
  useProvider(tsMockitoProvider);

  describe('the inner one', () => {
    useProvider(reflectionProvider);
    test('wins', () => expect(chosen()).toBe('reflection'));
  });

  test('the outer one comes back', () => expect(chosen()).toBe('ts-mockito'));
});

describe.concurrent.each(['reflection', 'ts-mockito', undefined])('side by side: %s', (name) => {
  if (name) useProvider(name);

  // More tests than Vitest runs at once, so that some start from its queue.
  test.for([9, 1, 7, 3, 5, 0, 8])('holds across a pause of %i ms', async (ms) => {
    const before = chosen();
    await pause(ms);
    expect([before, chosen()]).toEqual([name ?? 'vitest-fn', name ?? 'vitest-fn']);
  });
});

describe('misuse', () => {
  test('a call inside a test is refused', () => {
    expect(() => useProvider(tsMockitoProvider)).toThrow(
      expect.objectContaining({ code: 'PROVIDER_SCOPE' }),
    );
    expect(chosen()).toBe('vitest-fn');
  });
});
