// The source of the service that every contender tests: 10 dependencies of 20 methods.
const DEPENDENCIES = 'Prices Discounts Orders Mailer Audit Cache Metrics Stock Taxes Users'.split(
  ' ',
);
const USED = { Prices: 'priceOf', Discounts: 'discountOn', Orders: 'save', Mailer: 'send' };
const METHODS = 20;
const FIELDS = DEPENDENCIES.map((name) => name.toLowerCase());

const PLACE = `  place(order) {
    const total = this.prices.priceOf(order.sku) - this.discounts.discountOn(order.sku);
    this.orders.save({ id: order.id, total });
    this.mailer.send(order.email);
    return total;
  }`;

function dependency(name) {
  const methods = Array.from({ length: METHODS }, (_, index) => `method${index}`);
  methods[0] = USED[name] ?? methods[0];
  const lines = methods.map((method) => `  ${method}(value) { throw new Error('Not mocked'); }`);
  return `export class ${name} {\n${lines.join('\n')}\n}`;
}

/** With the metadata that TypeScript emits for a decorated class. */
export function javascriptService() {
  return `import 'reflect-metadata';
${DEPENDENCIES.map(dependency).join('\n')}
export class Shop {
  constructor(${FIELDS.join(', ')}) {
${FIELDS.map((field) => `    this.${field} = ${field};`).join('\n')}
  }
${PLACE}
}
Reflect.defineMetadata('design:paramtypes', [${DEPENDENCIES.join(', ')}], Shop);
`;
}
