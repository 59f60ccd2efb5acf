import { Mocker, Times, token } from 'mockwire';
import { asJest, jestProvider, mockerTest, useProvider } from 'mockwire/jest';
import { expect, test } from 'vitest';

interface Shop {
  name: string;
  price(item: string): number;
  audit: { write(line: string): void };
}

const mockOf = <T>() => new Mocker({ provider: jestProvider }).getOrCreateMock(token<T>('Shop'));

test('a stubbed call through the view is recorded, so a never fails', () => {
  const shop = mockOf<Shop>();
  asJest(shop).price.mockReturnValue(3);

  expect(asJest(shop).price('tea')).toBe(3);

  expect(asJest(shop).price).toHaveBeenCalledTimes(1);
  shop.verify((x) => x.price('tea'), Times.once);
  expect(() => shop.verify((x) => x.price('tea'), Times.never)).toThrow(/tea/);
});

test('so is a call of a mocked function', () => {
  const format = mockOf<(amount: number) => string>();
  asJest(format).mockReturnValue('one');

  expect(asJest(format)(1)).toBe('one');
  expect(() => format.verify((f) => f(1), Times.never)).toThrow(/never|0 times|not/);
});

test("the view's data and nested members are the instance's", () => {
  const shop = mockOf<Shop>();
  const view = asJest(shop);
  shop.setup((x) => x.name).returns('Corner');
  expect(view.name).toBe('Corner');

  view.name = 'Market';
  view.audit.write('opened');

  expect(view.name).toBe(shop.instance.name);
  expect(view.audit.write).toHaveBeenCalledWith('opened');
  shop.verify((x) => x.audit.write('opened'), Times.once);
});

test('outside Jest, mockerTest and useProvider say where to import them from', () => {
  expect(() => mockerTest(Mocker)).toThrow(/import it from 'mockwire\/vitest'/);
  expect(() => useProvider('jest')).toThrow(/import it from 'mockwire\/vitest'/);
});
