// Node's modules, without `import`: that builds a namespace, which loads every lazy export of the
// module and slows down the import of the root entry.
const util = process.getBuiltinModule('node:util');

export const inspect: typeof import('node:util').inspect = util.inspect;
export const types: typeof import('node:util').types = util.types;
export const EventEmitter: typeof import('node:events').EventEmitter =
  process.getBuiltinModule('node:events').EventEmitter;
