// @vitest-environment happy-dom
import 'reflect-metadata';
import { fireEvent, screen } from '@testing-library/react';
import { Container } from 'inversify';
import { Provider, useInjection, useOptionalInjection } from 'inversify-react';
import { Container as Container6 } from 'inversify6';
import { Mocker, MockerTestBase, Times } from 'mockwire';
import { addLocator } from 'mockwire/inversify';
import { addContext, addProvider, mockContext, render, renderHook } from 'mockwire/react';
import { mockerTest } from 'mockwire/vitest';
import { createContext, createElement as h, useContext, useEffect, useState } from 'react';
import { expect, test, vi } from 'vitest';

class Cart {
  count(): number {
    throw new Error('real');
  }
  add(_sku: string): void {}
  leave(): void {}
}
const CartContext = createContext<Cart | null>(null);
CartContext.displayName = 'CartContext';
const Locale = createContext('en');
const code = (code: string) => expect.objectContaining({ code });

function Buy({ sku }: { sku: string }) {
  const cart = useContext(CartContext)!;
  const [clicks, setClicks] = useState(0);
  useEffect(() => () => cart.leave(), [cart]);
  const onClick = () => (cart.add(sku), setClicks(clicks + 1));
  return h('button', { onClick }, `${useContext(Locale)} ${sku} ${cart.count()} ${clicks}`);
}

test('a context is a tracked mock or a value, and a rerender keeps both and the state', () => {
  using mocker = new Mocker({ preset: 'strict' });
  const cart = mockContext(mocker, CartContext);
  cart.setup((x) => x.count()).returns(2);
  cart.setup((x) => x.add('a')).returns();
  cart.setup((x) => x.leave()).returns();
  addContext(mocker, Locale, { useValue: 'nb' });
  expect(mockContext(mocker, CartContext)).toBe(cart);

  const view = render(mocker, h(Buy, { sku: 'a' }));
  fireEvent.click(screen.getByText('nb a 2 0'));
  addContext(mocker, Locale, { useValue: 'de', replace: true });
  view.rerender(h(Buy, { sku: 'b' }));

  view.getByText('de b 2 1');
  cart.verify((x) => x.add('a'), Times.once);
  expect(() => cart.verify((x) => x.add('b'))).toThrow(code('VERIFICATION_FAILED'));
  expect(() => mocker.verifyNoOtherCalls()).toThrow(/CartContext\.count/);
});

test('dispose unmounts and removes its own trees only', () => {
  const mocker = new Mocker();
  using other = new Mocker();
  const cart = mockContext(mocker, CartContext, Cart);
  const { baseElement } = render(other, 'stays');
  render(mocker, h(Buy, { sku: 'a' }));
  renderHook(mocker, () => 1);
  expect(cart).toBe(mocker.getOrCreateMock(Cart));
  cart.verify((x) => x.leave(), Times.never);

  mocker.dispose();

  cart.verify((x) => x.leave(), Times.once);
  expect(baseElement).toHaveProperty('innerHTML', '<div>stays</div>');
  expect(() => render(mocker, 'late')).toThrow(/disposed/);
});

test('a context that came after the render cannot be verified', () => {
  using mocker = new Mocker();
  render(mocker, 'text');
  expect(() => mockContext(mocker, CartContext).verify((x) => x.leave(), Times.never)).toThrow(
    code('MOCK_NOT_INJECTED'),
  );
});

test("a hook gets the contexts, its props, and the test's wrapper innermost", () => {
  using mocker = new Mocker();
  addContext(mocker, Locale, { useValue: 'nb' });
  const hook = renderHook(mocker, (n: number) => `${useContext(Locale)} ${n}`, {
    initialProps: 1,
    wrapper: ({ children }) => h(Locale.Provider, { value: `${useContext(Locale)}-NO` }, children),
  });
  expect(hook.result.current).toBe('nb-NO 1');
  hook.rerender(2);
  expect(hook.result.current).toBe('nb-NO 2');
});

test.for([
  ['8', Container],
  ['6', Container6 as never],
] as const)('inversify-react resolves from the mocker on Inversify %s', ([, Kind]) => {
  using mocker = new Mocker();
  addProvider(mocker, Provider, { container: addLocator(mocker, Kind) });
  const { result } = renderHook(mocker, () => [useInjection(Cart), useOptionalInjection('none')]);
  expect(result.current[0]).toBe(mocker.getRequiredMock(Cart).instance);
  expect(result.current[1]).toBeUndefined();
});

class BuyTests extends MockerTestBase<ReturnType<typeof render>> {
  protected override setupMocks(mocker: Mocker) {
    mockContext(mocker, CartContext)
      .setup((x) => x.count())
      .returns(7);
  }
  protected override createComponent(mocker: Mocker) {
    return render(mocker, h(Buy, { sku: 'a' }));
  }
}

mockerTest(BuyTests)('a harness renders its component', ({ component, mocker }) => {
  fireEvent.click(component.getByText('en a 7 0'));
  mockContext(mocker, CartContext).verify((x) => x.add('a'), Times.once);
});

test('without a DOM, the error names the setting', ({ onTestFinished }) => {
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal('document', undefined);
  expect(() => render(new Mocker(), 'text')).toThrow(code('DOM_REQUIRED'));
  expect(() => renderHook(new Mocker(), () => 1)).toThrow(/test\.environment/);
});

test.for<(mocker: Mocker) => unknown>([
  () => render(h(Buy) as never, undefined),
  (mocker) => render(mocker, Buy as never),
  (mocker) => renderHook(mocker, 1 as never),
  (mocker) => mockContext(mocker, Cart as never),
  (mocker) => addContext(mocker, Locale, 'nb' as never),
  (mocker) => addProvider(mocker, h(Buy) as never, {} as never),
  (mocker) => [mockContext(mocker, CartContext), mockContext(mocker, CartContext, Cart)],
])('misuse %# is refused', (misuse) => {
  expect(() => misuse(new Mocker())).toThrow(code('INVALID_ARGUMENT'));
});
