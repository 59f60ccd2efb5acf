import { join } from 'node:path';
import { toolPath } from '../../scripts/tools.mjs';
import { createProject } from '../package/project.js';

export type Consumer = Awaited<ReturnType<typeof createConsumer>>;

/**
 * A copy of `projects/<name>` outside the repository, with its own dependencies and the packed
 * product installed. `install` adds packages, for a project that runs on several versions.
 */
export async function createConsumer(name: string, install: string[] = []) {
  const template = join(import.meta.dirname, 'projects', name);
  const project = await createProject({ template, install });
  return {
    ...project,
    /** Runs the command of one of the project's packages, whatever its exit code. */
    tool: (pkg: string, command: string, ...args: string[]) =>
      project.tryNode(toolPath(pkg, command, project.folder), ...args),
  };
}
