// Runs the database's conformance tests against a real PostgreSQL too, in a temporary folder and on
// a socket of its own. It needs `initdb` and `pg_ctl`, as from Debian's package postgresql.
import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { root } from './entries.mjs';
import { toolPath } from './tools.mjs';

const DEBIAN = '/usr/lib/postgresql';
const NOBODY = 65_534;

const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
const PATH = [process.env.PATH, ...versions.map((each) => join(DEBIAN, each, 'bin'))].join(
  delimiter,
);
const folder = mkdtempSync(join(tmpdir(), 'mockwire-postgres-'));
// PostgreSQL refuses to run as root.
const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
if (user.uid) chownSync(folder, NOBODY, NOBODY);
const run = (program, ...args) =>
  execFileSync(program, ['-D', 'data', ...args], { cwd: folder, env: { PATH }, ...user });

try {
  run('initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-sync');
  run('pg_ctl', 'start', '--log=log', '-o', `-k ${folder} -c listen_addresses=`);
  try {
    const args = [toolPath('vitest'), 'run', 'database-conformance'];
    const env = { ...process.env, POSTGRES_SOCKET_FOLDER: folder };
    process.exitCode =
      spawnSync(process.execPath, args, { cwd: root, env, stdio: 'inherit' }).status ?? 1;
  } finally {
    run('pg_ctl', 'stop', '--mode=immediate');
  }
} finally {
  rmSync(folder, { recursive: true });
}
