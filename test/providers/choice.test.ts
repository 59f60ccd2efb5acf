import { Mocker, providers, reflectionProvider } from 'mockwire';
import { tsMockitoProvider } from 'mockwire/ts-mockito';
import { useProvider, vitestProvider } from 'mockwire/vitest';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Rates } from './subjects.js';

const chosen = () => new Mocker().provider.name;

afterEach(() => providers.setDefault(reflectionProvider));

test('reflection is used when nothing is chosen', () => {
  expect(chosen()).toBe('reflection');
});

test.each(['reflection', 'vitest-fn', 'ts-mockito'])('%s can be chosen by name', (provider) => {
  expect(new Mocker({ provider }).provider.name).toBe(provider);
});

test('an unknown name is refused', () => {
  expect(() => new Mocker({ provider: 'vitest' })).toThrow(/vitest-fn/);
});

test('a registered provider is found by name and sees the calls', () => {
  const seen: unknown[] = [];
  providers.register({
    name: 'listening',
    createFunction: ({ label, fallback }) => ({
      handle: (...args: unknown[]) => (seen.push([label, ...args]), fallback(...args)),
      reset: () => void seen.splice(0),
    }),
  });
  const rates = new Mocker({ provider: 'listening' }).getOrCreateMock(Rates);
  rates.setup((x) => x.lookUp('EUR')).returns(1);

  expect(rates.instance.lookUp('EUR')).toBe(1);
  expect(seen).toEqual([['Rates.lookUp', 'EUR']]);
});

test('scopes nest, and give way to the default when they end', () => {
  providers.setDefault(tsMockitoProvider);
  {
    using _outer = providers.push(vitestProvider);
    {
      using _inner = providers.push(reflectionProvider);
      expect(chosen()).toBe('reflection');
    }
    expect(chosen()).toBe('vitest-fn');
  }
  expect(chosen()).toBe('ts-mockito');
});

test('a mocker keeps its provider after the scope ends', () => {
  const scope = providers.push(vitestProvider);
  const mocker = new Mocker();
  scope[Symbol.dispose]();

  expect(vi.isMockFunction(mocker.getOrCreateMock(Rates).instance.lookUp)).toBe(true);
  expect(vi.isMockFunction(new Mocker().getOrCreateMock(Rates).instance.lookUp)).toBe(false);
});

describe('with a choice at every level', () => {
  useProvider(vitestProvider);

  test('the option beats a scope, which beats the block, which beats the default', () => {
    providers.setDefault({ name: 'default' });
    expect(chosen()).toBe('vitest-fn');

    using _scope = providers.push(tsMockitoProvider);
    expect(chosen()).toBe('ts-mockito');
    expect(new Mocker({ provider: reflectionProvider }).provider).toBe(reflectionProvider);
  });
});
