import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { API, type FileContext } from './compiler.js';

export interface WorkspaceOptions {
  root: string;
  tsconfig?: string;
}

/** The compiler's view of a project. It holds a child process until it is closed. */
export class Workspace {
  readonly #api: API;
  readonly #options: WorkspaceOptions;

  constructor(options: WorkspaceOptions) {
    this.#options = options;
    this.#api = new API({ cwd: options.root });
  }

  contextFor(file: string): FileContext {
    let folder = dirname(file);
    while (!existsSync(join(folder, 'tsconfig.json')) && folder !== dirname(folder))
      folder = dirname(folder);
    const config = this.#options.tsconfig ?? join(folder, 'tsconfig.json');
    const options = existsSync(config) ? this.#api.parseConfigFile(config).options : {};
    const snapshot = this.#api.createSnapshot({
      createPrograms: [
        {
          rootFiles: [file],
          compilerOptions: { types: ['*'], ...options, strictNullChecks: true },
        },
      ],
    });
    const { program, checker } = snapshot.getProjects()[0]!;
    return { program, checker, sourceFile: program.getSourceFile(file)!, root: this.#options.root };
  }

  close(): void {
    this.#api.close();
  }
}
