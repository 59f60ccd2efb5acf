import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TableBuilder } from '../../../src/plugin/types/describe/table.js';
import { createTransformer } from '../../../src/plugin/types/transform.js';
import { writeFiles } from '../folder.js';

const CLASSES = 60;
const CALLS = 5;

test('each call of addFixture works on each data class once', { timeout: 60_000 }, () => {
  const code = `import { addFixture, typeOf } from 'mockwire';
    import type { Entity0 } from './entities';
    typeOf<Entity0>();
    ${'addFixture(globalThis);\n'.repeat(CALLS)}`;
  const root = writeFiles({
    'package.json': { name: 'app' },
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] } },
    'node_modules/mockwire/package.json': { name: 'mockwire', types: 'index.d.ts' },
    'node_modules/mockwire/index.d.ts': `/** @mockwire type 0 */
      export declare function typeOf<T>(): T;
      /** @mockwire results */
      export declare function addFixture(mocker: unknown): void;`,
    'entities.ts': Array.from(
      { length: CLASSES },
      (_, i) => `export class Entity${i} { id = 0; next?: Entity${(i + 1) % CLASSES}; }`,
    ).join('\n'),
    'a.test.ts': code,
  });
  const marks = vi.spyOn(TableBuilder.prototype, 'markData');
  const transformer = createTransformer({ root });
  onTestFinished(() => (marks.mockRestore(), transformer.close()));

  const output = transformer.transform(join(root, 'a.test.ts'), code)!.code;
  expect(output.match(/"Entity\d+"\)/g)).toHaveLength(CLASSES * CALLS);
  expect(marks).toHaveBeenCalledTimes(CLASSES * CALLS);
});
