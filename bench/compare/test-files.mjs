// One test file, in the style of each contender of the suite row.
const EMAIL = "'ada@example.com'";

export const STYLES = {
  mockwire: {
    head: `import { expect } from 'vitest';
import { mockerTest } from 'mockwire/vitest';
const test = mockerTest(Shop);`,
    test: (act, saved) => `({ component: shop, mocker }) => {
  mocker.getOrCreateMock(Prices).setup((x) => x.priceOf(7)).returns(120);
  mocker.getOrCreateMock(Discounts).setup((x) => x.discountOn(7)).returns(20);
  ${act}
  mocker.verify(Orders, (x) => x.save(${saved}));
  mocker.verify(Mailer, (x) => x.send(${EMAIL}));
}`,
  },
  suites: {
    head: `import { beforeEach, expect, test } from 'vitest';
import { TestBed } from '@suites/unit';
let shop, unitRef;
beforeEach(async () => {
  ({ unit: shop, unitRef } = await TestBed.solitary(Shop).compile());
});`,
    test: (act, saved) => `() => {
  unitRef.get(Prices).priceOf.mockReturnValue(120);
  unitRef.get(Discounts).discountOn.mockReturnValue(20);
  ${act}
  expect(unitRef.get(Orders).save).toHaveBeenCalledWith(${saved});
  expect(unitRef.get(Mailer).send).toHaveBeenCalledWith(${EMAIL});
}`,
  },
  'hand-written': {
    head: `import { expect, test } from 'vitest';`,
    test: (act, saved) => `() => {
  const saved = [];
  const sent = [];
  const shop = new Shop(
    { priceOf: () => 120 },
    { discountOn: () => 20 },
    { save: (order) => saved.push(order) },
    { send: (email) => sent.push(email) },
    {}, {}, {}, {}, {}, {},
  );
  ${act}
  expect(saved).toContainEqual(${saved});
  expect(sent).toContain(${EMAIL});
}`,
  },
};

/** Each case places `order`, and expects the order `id` to be saved. */
export function testFile(style, service, cases) {
  const { head, test } = STYLES[style];
  const tests = cases.map(({ id, order }, index) => {
    const act = `expect(shop.place(${JSON.stringify(order)})).toBe(100);`;
    return `test('order ${index}', ${test(act, `{ id: ${id}, total: 100 }`)});`;
  });
  const imports = `import { Discounts, Mailer, Orders, Prices, Shop } from '${service}';`;
  return [imports, head, ...tests].join('\n');
}
