import { join } from 'node:path';
import { SyntaxKind } from '../../../src/plugin/compiler.js';
import { TableBuilder, type Role } from '../../../src/plugin/describe/table.js';
import { Workspace } from '../../../src/plugin/workspace/index.js';
import { writeFiles, type Files } from '../folder.js';

const modules = join(import.meta.dirname, '../../../node_modules');

/** Describes the types that a project's files declare as `declare const name: Type`. */
export function openProject(files: Files) {
  const root = writeFiles({
    'package.json': { type: 'module' },
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        target: 'esnext',
        module: 'preserve',
        experimentalDecorators: true,
        types: ['node'],
        typeRoots: [join(modules, '@types')],
        paths: { zod: [join(modules, 'zod/index.d.ts')] },
      },
    },
    ...files,
  });
  const workspace = new Workspace({ root });

  function tableOf(name: string, role: Role = 'token', file = 'main.ts') {
    const context = workspace.contextFor(join(root, file));
    let found: any;
    const visit = (node: any) => {
      if (node.kind === SyntaxKind.VariableDeclaration && node.name.text === name) found = node;
      node.forEachChild(visit);
    };
    visit(context.sourceFile);
    const type = context.checker.getTypeAtLocation(found.type);
    const started = performance.now();
    const builder = new TableBuilder(context);
    const index = builder.add(type, found, role);
    const table = builder.table();
    return { table, index, ms: performance.now() - started };
  }

  /** The node, with each index replaced by the node that it stands for. */
  function read(...args: Parameters<typeof tableOf>) {
    const { table, index } = tableOf(...args);
    const nodes = JSON.parse(JSON.stringify(table));
    const link = (holder: any) => {
      for (const [key, value] of Object.entries(holder)) {
        if (key === 'values' || (key === 'value' && holder.kind === 'literal')) continue;
        if (typeof value === 'number') holder[key] = nodes[value];
        else if (typeof value === 'object') link(value);
      }
    };
    nodes.forEach(link);
    return nodes[index];
  }

  return { root, tableOf, read, close: () => workspace.close() };
}

/** A node's member types by name. */
export const fields = (node: any) =>
  Object.fromEntries(node.members.map((member: any) => [member.name, member.type]));
