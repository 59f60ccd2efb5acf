// The configuration of the child Vitest that runs the pages. `run.ts` starts it.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { defineConfig } from 'vitest/config';
import type { Reporter } from 'vitest/node';
import base from '../../vitest.config.js';
import { projects } from './projects.js';
import type { Report } from './run.js';

const scratch = process.env.DOCS_SCRATCH!;
const printed = new Map<string | undefined, string>();

const reporter: Reporter = {
  onUserConsoleLog({ taskId, content }) {
    printed.set(taskId, (printed.get(taskId) ?? '') + content);
  },
  onTestRunEnd(modules, unhandled) {
    const report: Report = { files: {}, unhandled: unhandled.map((error) => error.message) };
    for (const module of modules) {
      report.files[basename(module.moduleId)] = {
        errors: [module, ...module.children.allSuites()]
          .flatMap((suite) => suite.errors())
          .map((error) => error.message),
        tests: [...module.children.allTests()].map((test) => ({
          line: test.location?.line ?? 0,
          state: test.result().state,
          errors: (test.result().errors ?? []).map((error) => error.message),
          printed: printed.get(test.id) ?? '',
        })),
      };
    }
    writeFileSync(join(scratch, 'report.json'), JSON.stringify(report));
  },
};

export default defineConfig({
  test: {
    reporters: [reporter],
    maxWorkers: 2,
    projects: Object.entries(projects).map(([name, project]) => ({
      resolve: base.resolve,
      oxc: base.oxc,
      plugins: project.plugins(join(scratch, 'tsconfig.json')),
      test: {
        name,
        dir: scratch,
        include: [`${name}/*.ts`],
        includeTaskLocation: true,
      },
    })),
  },
});
