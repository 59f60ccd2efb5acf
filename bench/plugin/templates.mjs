// The source of the generated application: domains of features, on a shared kernel.

/** Marks an import that only decorator metadata needs, for the count of the application's shape. */
export const INJECTED = '// injected';

const NOUNS = 'Order Invoice Parcel Ticket Refund Quote Booking Claim'.split(' ');
const AREAS = 'Retail Trade Export Online Partner Outlet'.split(' ');

/** The features of a domain. Each has a Prisma model of its name. */
export const FEATURES = AREAS.flatMap((area) => NOUNS.map((noun) => area + noun));

export const lowerFirst = (name) => name[0].toLowerCase() + name.slice(1);

/** The features whose services this one injects. They come before it, so services form no cycle. */
export function usedBy(index) {
  const earlier = new Set([index - 1, index - 2, index - 5, Math.floor(index / 2) - 1]);
  return [...earlier].filter((each) => each >= 0).map((each) => FEATURES[each]);
}

const barrel = (names) => names.map((name) => `export * from './${name}';\n`).join('');

export const prismaSchema = `generator client {
  provider = "prisma-client"
  output = "client"
  moduleFormat = "cjs"
}
datasource db {
  provider = "postgresql"
}
${FEATURES.map(prismaModel).join('')}`;

function prismaModel(name, index) {
  const [before, after] = [FEATURES[index - 1], FEATURES[index + 1]];
  return `model ${name} {
  id Int @id @default(autoincrement())
  code String @unique
  note String?
  total Int
  createdAt DateTime @default(now())
  ${before ? 'sourceId Int?' : ''}
  ${before ? `source ${before}? @relation(fields: [sourceId], references: [id])` : ''}
  ${after ? `followers ${after}[]` : ''}
}
`;
}

export const kernel = {
  'kernel/base.entity.ts': `import { CreateDateColumn, PrimaryGeneratedColumn } from 'typeorm';
export abstract class BaseEntity {
  @PrimaryGeneratedColumn() id: number;
  @CreateDateColumn() createdAt: Date;
}
`,
  'kernel/context.ts': `export interface Context { userId: number; channel: string }
export interface Page<T> { items: T[]; total: number }
`,
  'kernel/money.ts': `export const withTax = (net: number, rate: number): number => Math.round(net * (1 + rate));
`,
  'kernel/event.ts': `export abstract class DomainEvent {
  readonly at = new Date();
}
`,
  'kernel/index.ts': barrel(['base.entity', 'context', 'money', 'event']),
  'platform/event-bus.ts': `import { Injectable } from '@nestjs/common';
import { Subject, filter, type Observable } from 'rxjs';
import type { DomainEvent } from '../kernel';
@Injectable()
export class EventBus {
  private readonly events = new Subject<DomainEvent>();
  async publish(event: DomainEvent): Promise<void> { this.events.next(event); }
  ofType<T extends DomainEvent>(type: new (...args: never[]) => T): Observable<T> {
    return this.events.pipe(filter((event): event is T => event instanceof type));
  }
}
`,
  'platform/prisma.service.ts': `import { Injectable } from '@nestjs/common';
import { PrismaClient } from '../prisma/client';
@Injectable()
export class PrismaService extends PrismaClient {}
`,
  'platform/index.ts': barrel(['event-bus', 'prisma.service']),
};

/** A domain's files, by their paths within it. */
export function domainFiles() {
  const entities = FEATURES.flatMap((name, index) => Object.entries(entityFiles(name, index)));
  const features = FEATURES.flatMap((name, index) =>
    Object.entries(featureFiles(name, index)).map(([file, text]) => [`${name}/${file}.ts`, text]),
  );
  return Object.fromEntries([
    ...entities.map(([file, text]) => [`entities/${file}.ts`, text]),
    ['entities/index.ts', barrel(entities.map(([file]) => file))],
    ...features,
  ]);
}

/** The relations form a ring, so any entity brings all the others, as in a real schema. */
function entityFiles(name, index) {
  const other = FEATURES.at(index - 1);
  return {
    [`${name}.entity`]: `import { Column, Entity, Index, ManyToOne, OneToMany, type Relation } from 'typeorm';
import { BaseEntity } from '../../kernel';
import { ${name}Line } from './${name}Line.entity';
import { ${other} } from './${other}.entity';
@Entity()
export class ${name} extends BaseEntity {
  @Index() @Column() code: string;
  @Column('varchar') state: 'draft' | 'approved' | 'closed';
  @Column() total: number;
  @Column('text', { nullable: true }) note: string | null;
  @OneToMany(() => ${name}Line, (line) => line.owner) lines: ${name}Line[];
  @ManyToOne(() => ${other}, { nullable: true }) source?: Relation<${other}>;
}
`,
    [`${name}Line.entity`]: `import { Column, Entity, ManyToOne, type Relation } from 'typeorm';
import { BaseEntity } from '../../kernel';
import { ${name} } from './${name}.entity';
@Entity()
export class ${name}Line extends BaseEntity {
  @Column() sku: string;
  @Column() quantity: number;
  @Column() price: number;
  @ManyToOne(() => ${name}, (owner) => owner.lines) owner: Relation<${name}>;
}
`,
  };
}

function featureFiles(name, index) {
  const files = {
    constants: `import type { ${name} } from '../entities';
export const ${name}Transitions: Record<${name}['state'], ${name}['state'][]> = {
  draft: ['approved', 'closed'], approved: ['closed'], closed: [],
};
`,
    errors: `import { NotFoundException } from '@nestjs/common';
export class ${name}NotFound extends NotFoundException {
  constructor(readonly id: number) { super('${name} ' + id + ' was not found'); }
}
`,
    events: `import { DomainEvent } from '../../kernel';
import type { ${name} } from '../entities';
export class ${name}Event extends DomainEvent {
  constructor(readonly entity: ${name}, readonly type: 'created' | 'updated') { super(); }
}
`,
    'create.dto': `export class Create${name} {
  code: string;
  note?: string;
  lines: { sku: string; quantity: number; price: number }[];
}
`,
    'update.dto': `import { Create${name} } from './create.dto';
export class Update${name} extends Create${name} {
  id: number;
}
`,
    mapper: `import { ${name}, ${name}Line } from '../entities';
import type { Create${name} } from './create.dto';
export function to${name}(input: Create${name}): ${name} {
  const lines = input.lines.map((line) => Object.assign(new ${name}Line(), line));
  return Object.assign(new ${name}(), { ...input, state: 'draft', lines });
}
`,
    strategy: `import type { Context } from '../../kernel';
export class ${name}TaxStrategy {
  rate(context: Context): number { return context.channel === 'export' ? 0 : 0.2; }
}
`,
    calculator: `import { Injectable } from '@nestjs/common';
import { withTax, type Context } from '../../kernel';
import type { ${name} } from '../entities';
import { ${name}TaxStrategy } from './strategy';
@Injectable()
export class ${name}Calculator {
  private readonly tax = new ${name}TaxStrategy();
  async total(context: Context, item: ${name}): Promise<number> {
    const net = item.lines.reduce((sum, line) => sum + line.quantity * line.price, 0);
    return withTax(net, this.tax.rate(context));
  }
}
`,
    validator: `import { BadRequestException, Injectable } from '@nestjs/common';
import { PrismaService } from '../../platform'; ${INJECTED}
import type { Create${name} } from './create.dto';
@Injectable()
export class ${name}Validator {
  constructor(private readonly prisma: PrismaService) {}
  async check({ code }: Create${name}): Promise<void> {
    const taken = await this.prisma.${lowerFirst(name)}.findUnique({ where: { code } });
    if (taken) throw new BadRequestException(code + ' is taken');
  }
}
`,
    'state-machine': `import { Injectable } from '@nestjs/common';
import type { ${name} } from '../entities';
import { ${name}Transitions } from './constants';
@Injectable()
export class ${name}StateMachine {
  nextStates(item: ${name}): ${name}['state'][] { return ${name}Transitions[item.state]; }
}
`,
    service: service(name, usedBy(index)),
  };
  return { ...files, index: barrel(Object.keys(files)) };
}

/** How many of a service's parameters come before the other features' services. */
export const OWN_PARAMETERS = 6;

function service(name, used) {
  const each = (line) => used.map(line).join('\n');
  return `import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { Context, Page } from '../../kernel';
import { EventBus, PrismaService } from '../../platform'; ${INJECTED}
import { ${name} } from '../entities';
${each((other) => `import { ${other}Service } from '../${other}'; ${INJECTED}`)}
import { ${name}Calculator } from './calculator'; ${INJECTED}
import type { Create${name} } from './create.dto';
import { ${name}NotFound } from './errors';
import { ${name}Event } from './events';
import { to${name} } from './mapper';
import { ${name}StateMachine } from './state-machine'; ${INJECTED}
import { ${name}Validator } from './validator'; ${INJECTED}

@Injectable()
export class ${name}Service {
  constructor(
    @InjectRepository(${name}) private readonly items: Repository<${name}>,
    private readonly prisma: PrismaService,
    private readonly events: EventBus,
    private readonly calculator: ${name}Calculator,
    private readonly validator: ${name}Validator,
    private readonly states: ${name}StateMachine,
${each((other) => `    private readonly ${lowerFirst(other)}: ${other}Service,`)}
  ) {}

  async get(id: number): Promise<${name}> {
    const item = await this.items.findOneBy({ id });
    if (!item) throw new ${name}NotFound(id);
    return item;
  }

  async list(skip: number, take: number): Promise<Page<${name}>> {
    const [items, total] = await this.items.findAndCount({ skip, take });
    return { items, total };
  }

  async create(context: Context, input: Create${name}): Promise<${name}> {
    await this.validator.check(input);
    const item = to${name}(input);
    item.total = await this.calculator.total(context, item);
    const saved = await this.items.save(item);
    await this.events.publish(new ${name}Event(saved, 'created'));
    return saved;
  }

  async moveTo(id: number, state: ${name}['state']): Promise<boolean> {
    const item = await this.get(id);
    if (!this.states.nextStates(item).includes(state)) return false;
    await this.items.update(id, { state });
    await this.events.publish(new ${name}Event(item, 'updated'));
    return true;
  }

  async archivedCodes(total: number): Promise<string[]> {
    const rows = await this.prisma.${lowerFirst(name)}.findMany({ where: { total } });
    return rows.map((row) => row.code);
  }
${each(
  (other) => `
  async totalOf${other}(id: number): Promise<number> {
    return (await this.${lowerFirst(other)}.get(id)).total;
  }`,
)}
}
`;
}
