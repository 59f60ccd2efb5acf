import { join } from 'node:path';
import { SyntaxKind } from '../../../src/plugin/compiler.js';
import { TableBuilder, type Role } from '../../../src/plugin/types/describe/table.js';
import { serveTable } from '../../../src/plugin/types/host/serve.js';
import { readReference } from '../../../src/reflection/table/read.js';
import { Workspace } from '../../../src/plugin/types/workspace/index.js';
import { writeFiles, type Files } from '../folder.js';

let tables = 0;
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

  /** A table whose only root is the variable's type. It is asked as a running test would ask it. */
  function open(name: string, role: Role = 'token', file = 'main.ts') {
    const context = workspace.contextFor(join(root, file));
    let found: any;
    const visit = (node: any) => {
      if (node.kind === SyntaxKind.VariableDeclaration && node.name.text === name) found = node;
      node.forEachChild(visit);
    };
    visit(context.sourceFile);
    const builder = new TableBuilder(context);
    const index = builder.add(context.checker.getTypeAtLocation(found.type), found, role);
    const describer = builder.describer();
    const table = { id: `${root} ${++tables}`, roots: builder.rootIdentities, answers: {} };
    serveTable(table.id, (request) => ({ answers: describer.answer((request as any).question) }));
    return { table, type: readReference({ kind: 'type', table, index }) as any };
  }

  const read = (...args: Parameters<typeof open>) => open(...args).type;

  return { root, open, read, close: () => workspace.close() };
}

/** A node's member types by name. */
export const fields = (node: any) =>
  Object.fromEntries(node.members.map((member: any) => [member.name, member.type]));
