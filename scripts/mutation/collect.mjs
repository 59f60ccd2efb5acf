import { format } from 'node:util';
import { format as pretty, plugins } from '@vitest/pretty-format';
import { stripSnapshotIndentation } from '@vitest/snapshot';
import * as vitest from 'vitest';

const mockFunction = {
  test: (value) => value?._isMockFunction === true,
  serialize: (value) => `[MockFunction ${value.getMockName()}]`,
};

// Vitest's own needs a running test file.
vitest.chai.Assertion.addMethod('toMatchInlineSnapshot', function (expected) {
  const actual = pretty(vitest.chai.util.flag(this, 'object'), {
    escapeString: false,
    printBasicPrototype: false,
    printFunctionName: false,
    plugins: [plugins.AsymmetricMatcher, mockFunction],
  });
  if (actual.trim() !== stripSnapshotIndentation(expected).trim()) {
    throw new Error(`The snapshot differs:\n${actual}`);
  }
});

function withTables(define) {
  const table =
    (spread) =>
    (rows) =>
    (name, ...rest) =>
      rows.forEach((row, index) => {
        const body = rest.find((value) => typeof value === 'function');
        const args = spread && Array.isArray(row) ? row : [row];
        define(format('%s #%d', name, index), () => body(...args));
      });
  return Object.assign(define, { each: table(true), for: table(false) });
}

/** Vitest's `expect` and `vi`, with a `test` and `describe` that add to `tests`. */
export function collector(file, tests) {
  let block = { name: file, before: [], after: [] };
  const test = withTables((name, ...rest) => {
    const body = rest.find((value) => typeof value === 'function');
    const blocks = [];
    for (let each = block; each; each = each.parent) blocks.unshift(each);
    async function run() {
      try {
        for (const { before } of blocks) for (const hook of before) await hook();
        await body({ expect: vitest.expect });
      } finally {
        for (const { after } of blocks.toReversed()) for (const hook of after) await hook();
      }
    }
    tests.push({ file, name: `${block.name} > ${name}`, run });
  });
  const describe = withTables((name, ...rest) => {
    block = { name: `${block.name} > ${name}`, before: [], after: [], parent: block };
    rest.find((value) => typeof value === 'function')();
    block = block.parent;
  });
  return {
    expect: vitest.expect,
    expectTypeOf: vitest.expectTypeOf,
    vi: { ...vitest.vi, setConfig() {} },
    test,
    describe,
    beforeEach: (hook) => block.before.push(hook),
    afterEach: (hook) => block.after.push(hook),
    beforeAll(hook) {
      let done;
      block.before.push(() => (done ??= Promise.resolve(hook())));
    },
  };
}
