import type { API } from '../compiler.js';
import { Configs, type Config, type WorkspaceOptions } from '../types/workspace/configs.js';
import { remember } from '../types/workspace/files.js';
import { Graph } from '../types/workspace/graph.js';
import { Imports } from '../types/workspace/imports.js';
import { Programs } from '../types/workspace/programs.js';
import type { Disk } from '../types/workspace/disk.js';
import type { View } from '../types/workspace/index.js';
import { programOptions, type Format } from './options.js';

/**
 * Opens a project for compiling. The programs that describe types cannot be reused, because their
 * compiler options are changed for that job.
 */
export function openProject(
  api: () => API,
  options: WorkspaceOptions,
  format: Format,
  disk: Disk,
): View {
  const adapted = new Map<Config, Config>();
  const configs = new (class extends Configs {
    override of(file: string): Config {
      const config = super.of(file);
      return remember(adapted, config, () => ({
        ...config,
        options: programOptions(config, format),
      }));
    }
  })(api, options, disk);
  const imports = new Imports(api, configs);
  const graph = new Graph(configs, imports);
  return { graph, programs: new Programs(api, configs, imports, graph) };
}
