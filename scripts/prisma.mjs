// Generates the Prisma clients that tests and samples import. Git ignores them.
import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './entries.mjs';
import { toolPath } from './tools.mjs';

const FOLDERS = ['test/prisma', 'samples/nest-prisma/prisma'];

export default function generateClients() {
  // Generating runs no engine, but Prisma downloads each one unless it is given some file.
  const env = {
    ...process.env,
    CHECKPOINT_DISABLE: '1',
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    PRISMA_QUERY_ENGINE_LIBRARY: process.execPath,
  };
  for (const cwd of FOLDERS.map((folder) => join(root, folder)).filter(isOutdated)) {
    const args = [toolPath('prisma'), 'generate', '--no-hints', '--schema=schema.prisma'];
    execFileSync(process.execPath, args, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
  }
}

function isOutdated(folder) {
  const client = join(folder, 'generated/client.ts');
  const inputs = [join(folder, 'schema.prisma'), toolPath('prisma')];
  return (
    !existsSync(client) || inputs.some((file) => statSync(file).mtimeMs > statSync(client).mtimeMs)
  );
}

if (process.argv[1] === import.meta.filename) generateClients();
