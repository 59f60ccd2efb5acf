import type { DependencyRequest } from '../../index.js';
import type { DatabaseOptions } from './types.js';

export type Shape = NonNullable<DatabaseOptions['as']> | 'client' | 'manager' | 'repository';

/** A name counts only with one of the members, since `Pool`, `Client` and `Repository` are common. */
const KINDS: readonly (readonly [Shape, RegExp, readonly string[]])[] = [
  ['sql', /^(Bound)?Pool$/, ['_pulseQueue', 'waitingCount']],
  ['client', /^(PoolClient|Client|ClientBase)$/, ['escapeLiteral']],
  // PGlite is published minified, so its class has no name to go by.
  ['pglite', /^/, ['execProtocolRaw']],
  ['drizzle', /^(Pg|Pglite|NodePg|PostgresJs)Database$/, ['selectDistinctOn']],
  ['typeorm', /^DataSource$/, ['createQueryRunner', 'entityMetadatas']],
  ['manager', /^EntityManager$/, ['getTreeRepository', '@instanceof']],
  ['repository', /^(Tree)?Repository$/, ['findAndCountBy', 'queryRunner']],
];

/** What the dependency's class or declared type calls for. */
export function shapeOf(request: DependencyRequest): Shape | undefined {
  const { type } = request.type;
  const members = type.kind === 'object' ? (type.members ?? []).map(({ name }) => name) : [];
  const typeName = /^\w+/.exec(request.typeName ?? '')?.[0] ?? '';
  // An alias such as `type Db = PgliteDatabase<Schema>` has a name of the user's.
  if (members.includes('selectDistinctOn') && members.includes('$with')) return 'drizzle';
  for (const [shape, name, marks] of KINDS) {
    if (name.test(typeName) && marks.some((mark) => members.includes(mark))) return shape;
    for (
      let type: unknown = request.class;
      typeof type === 'function';
      type = Object.getPrototypeOf(type)
    ) {
      const prototype = (type.prototype ?? {}) as object;
      if (name.test(type.name) && marks.some((mark) => mark in prototype)) return shape;
      // A subclass of Repository is the user's own code, with methods that no stand-in has.
      if (shape === 'repository') break;
    }
  }
  return undefined;
}

/** The driver that a Drizzle dependency declares, unless that is PGlite's or none. */
export function drizzleDriverOf(
  request: DependencyRequest,
): 'node-postgres' | 'postgres-js' | undefined {
  const { type } = request.type;
  const execute =
    type.kind === 'object' ? type.members?.find(({ name }) => name === 'execute') : undefined;
  // An alias has a name of the user's, but the result of `execute` still tells the driver.
  const { returns } = (execute?.type ?? {}) as { returns?: { name?: string } };
  const names = [request.class?.name, request.typeName, returns?.name].join();
  if (/\bNodePgDatabase\b|<QueryResult</.test(names)) return 'node-postgres';
  return /\bPostgresJsDatabase\b|<RowList</.test(names) ? 'postgres-js' : undefined;
}

type Entity = NonNullable<DatabaseOptions['entities']>[number];

/** The entities that fit Nest's token (`OrderRepository`), else the type (`Repository<Order>`). */
export function entitiesOf(request: DependencyRequest, entities: readonly Entity[]): Entity[] {
  const { token, typeName = '' } = request;
  const named = (name: string | undefined): Entity[] =>
    entities.filter(
      (entity) =>
        name ===
        (typeof entity === 'function' ? entity : (entity.options.target ?? entity.options)).name,
    );
  const byToken = typeof token === 'string' ? named(/^(.+)Repository$/.exec(token)?.[1]) : [];
  if (byToken.length > 0) return byToken;
  const byType = named(/^\w+<(\w+)>$/.exec(typeName)?.[1]);
  // Nest puts the name of a data source that is not the default before the entity's.
  return byType.length > 0 || typeof token !== 'string'
    ? byType
    : named(/_([^_]+)Repository$/.exec(token)?.[1]);
}

/** Whether it is `@InjectRepository` of one of the entities, on a parameter of no other class. */
export function isRepositoryToken(
  request: DependencyRequest,
  entities: readonly Entity[],
): boolean {
  const { token, type } = request;
  return (
    typeof token === 'string' &&
    token.endsWith('Repository') &&
    type.type.kind === 'unknown' &&
    entitiesOf(request, entities).length > 0
  );
}
