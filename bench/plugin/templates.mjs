// The text of the generated project: features of five files each, on a shared kernel.

/** Features use the ones before them within a domain of this many, as an application's do. */
const DOMAIN = 10;
const NOUNS = 'Order Invoice Parcel Ticket Refund Quote Booking Claim Voucher Contract'.split(' ');

export const kernel = {
  'entity.ts': `export interface Entity {
  readonly id: string;
  readonly createdAt: Date;
  version: number;
}
export interface Money { amount: number; currency: 'EUR' | 'USD' | 'GBP' }
export interface Address { street: string; city: string; postcode?: string }
`,
  'repository.ts': `import type { Entity } from './entity.js';
export interface Page<T> { items: T[]; total: number; next: string | null }
export interface Repository<T extends Entity> {
  find(id: string): Promise<T | undefined>;
  search(filter: Partial<T>, cursor?: string): Promise<Page<T>>;
  save(entity: T): Promise<void>;
  remove(id: string): Promise<boolean>;
}
`,
  'ports.ts': `export interface Logger {
  info(message: string, fields?: Record<string, unknown>): void;
  warn(message: string, fields?: Record<string, unknown>): void;
  child(name: string): Logger;
}
export interface EventBus<Event> {
  publish(event: Event): Promise<void>;
  subscribe(listener: (event: Event) => void): () => void;
}
export type Clock = () => Date;
`,
  'errors.ts': `export class NotFound extends Error {
  constructor(readonly id: string) { super(\`\${id} was not found\`); }
}
export const statusOf = (error: unknown): number => (error instanceof NotFound ? 404 : 500);
`,
  'index.ts': ['entity', 'repository', 'ports', 'errors']
    .map((name) => `export * from './${name}.js';\n`)
    .join(''),
};

export function feature(index) {
  const name = `${NOUNS[index % DOMAIN]}${Math.floor(index / DOMAIN)}`;
  return {
    name,
    folder: name.toLowerCase(),
    uses: index % DOMAIN ? feature(index - 1) : undefined,
  };
}

export function featureFiles({ name, uses }) {
  return {
    'model.ts': `import type { Address, Entity, Money } from '../kernel/index.js';
${uses ? `import type { ${uses.name} } from '../${uses.folder}/index.js';` : ''}
export enum ${name}Status { Draft = 'draft', Approved = 'approved', Closed = 'closed' }
export interface ${name}Line { sku: string; quantity: number; price: Money }
export interface ${name} extends Entity {
  status: ${name}Status;
  lines: ${name}Line[];
  address?: Address;
  ${uses ? `source?: ${uses.name};` : ''}
}
export type ${name}Event =
  | { type: 'approved'; id: string; total: number }
  | { type: 'closed'; id: string; at: Date };
`,
    'ports.ts': `import type { Money } from '../kernel/index.js';
import type { ${name}, ${name}Line } from './model.js';
export interface ${name}Gateway {
  readonly region: string;
  authorise(id: string, total: number): Promise<boolean>;
  price(lines: readonly ${name}Line[]): Promise<Money>;
  history(id: string): Promise<Pick<${name}, 'id' | 'status'>[]>;
}
`,
    'rules.ts': `import { ${name}Status, type ${name} } from './model.js';
export const totalOf${name} = (item: ${name}): number =>
  item.lines.reduce((sum, line) => sum + line.quantity * line.price.amount, 0);
export const isOpen${name} = (item: ${name}): boolean => item.status !== ${name}Status.Closed;
`,
    'service.ts': `import { NotFound, type Clock, type EventBus, type Logger, type Repository } from '../kernel/index.js';
${uses ? `import { isOpen${uses.name}, type ${uses.name}Service } from '../${uses.folder}/index.js';` : ''}
import { ${name}Status, type ${name}, type ${name}Event } from './model.js';
import type { ${name}Gateway } from './ports.js';
import { totalOf${name} } from './rules.js';

export class ${name}Service {
  constructor(
    private readonly items: Repository<${name}>,
    private readonly gateway: ${name}Gateway,
    private readonly events: EventBus<${name}Event>,
    private readonly logger: Logger,
    private readonly clock: Clock,
    ${uses ? `private readonly sources: ${uses.name}Service,` : ''}
  ) {}

  async approve(id: string): Promise<boolean> {
    const item = await this.load(id);
    const total = totalOf${name}(item);
    if (!(await this.gateway.authorise(id, total))) {
      this.logger.warn('refused', { id });
      return false;
    }
    await this.items.save({ ...item, status: ${name}Status.Approved });
    await this.events.publish({ type: 'approved', id, total });
    return true;
  }

  async close(id: string): Promise<void> {
    const item = await this.load(id);
    ${uses ? `if (item.source && isOpen${uses.name}(item.source)) await this.sources.close(item.source.id);` : ''}
    await this.items.save({ ...item, status: ${name}Status.Closed });
    await this.events.publish({ type: 'closed', id, at: this.clock() });
  }

  private async load(id: string): Promise<${name}> {
    const item = await this.items.find(id);
    if (!item) throw new NotFound(id);
    return item;
  }
}
`,
    'index.ts': ['model', 'ports', 'rules', 'service']
      .map((file) => `export * from './${file}.js';\n`)
      .join(''),
  };
}

/** The same four tests, with type arguments (`typed`) or with tokens listed by hand. */
export function testFile({ name, folder, uses }, typed) {
  const types = {
    ITEMS: `Repository<${name}>`,
    GATEWAY: `${name}Gateway`,
    EVENTS: `EventBus<${name}Event>`,
    LOGGER: 'Logger',
    CLOCK: 'Clock',
    ...(uses && { SOURCES: `${uses.name}Service` }),
  };
  const tokens = Object.entries(types).map(
    ([id, type]) => `const ${id} = token<${type}>('${id}');`,
  );
  const mock = (id) => `mocker.getOrCreateMock${typed ? `<${types[id]}>()` : `(${id})`}`;
  const verify = (id) => `mocker.verify${typed ? `<${types[id]}>(` : `(${id}, `}`;
  const inject = typed ? '' : `, { inject: [${Object.keys(types).join(', ')}] }`;
  return `import { Arg, Mocker, Times${typed ? '' : ', token'} } from 'mockwire';
import { expect, test } from 'vitest';
import { NotFound, type Clock, type EventBus, type Logger, type Repository } from '../src/kernel/index.js';
import { ${name}Service, ${name}Status, type ${name}, type ${name}Event, type ${name}Gateway } from '../src/${folder}/index.js';
${uses && !typed ? `import type { ${uses.name}Service } from '../src/${uses.folder}/index.js';` : ''}
${typed ? '' : tokens.join('\n')}

const item: ${name} = {
  id: 'a', createdAt: new Date(0), version: 1, status: ${name}Status.Draft,
  lines: [{ sku: 'x', quantity: 2, price: { amount: 50, currency: 'EUR' } }],
};

function arrange() {
  const mocker = new Mocker();
  ${mock('ITEMS')}.setup((x) => x.find('a')).resolves(item);
  return { mocker, service: mocker.createInstance(${name}Service${inject}) };
}

test('approves', async () => {
  const { mocker, service } = arrange();
  ${mock('GATEWAY')}.setup((x) => x.authorise('a', 100)).resolves(true);
  expect(await service.approve('a')).toBe(true);
  ${verify('ITEMS')}(x) => x.save({ ...item, status: ${name}Status.Approved }), Times.once);
  ${verify('EVENTS')}(x) => x.publish({ type: 'approved', id: 'a', total: 100 }), Times.once);
});

test('logs a refusal', async () => {
  const { mocker, service } = arrange();
  expect(await service.approve('a')).toBe(false);
  ${verify('LOGGER')}(x) => x.warn('refused', { id: 'a' }), Times.once);
  ${verify('ITEMS')}(x) => x.save(Arg.any()), Times.never);
});

test('closes', async () => {
  const { mocker, service } = arrange();
  ${mock('CLOCK')}.setup((now) => now()).returns(new Date(5));
  await service.close('a');
  ${verify('EVENTS')}(x) => x.publish({ type: 'closed', id: 'a', at: new Date(5) }));
});

test('rejects an unknown id', async () => {
  await expect(arrange().service.close('b')).rejects.toThrow(NotFound);
});
`;
}
