import { createRequire } from 'node:module';
import { Linter, RuleTester } from 'eslint';
import plugin from 'mockwire/eslint-plugin';
import { describe, expect, test, vi } from 'vitest';
import { cases } from './cases.js';

vi.setConfig({ testTimeout: 60_000 });
RuleTester.describe = describe;
RuleTester.it = test;

const tester = new RuleTester({
  languageOptions: {
    parser: createRequire(import.meta.url)('@babel/eslint-parser'),
    parserOptions: {
      requireConfigFile: false,
      babelOptions: { parserOpts: { plugins: ['typescript'] } },
    },
  },
});

test('each rule has cases', () => {
  expect(Object.keys(cases).toSorted()).toEqual(Object.keys(plugin.rules));
});

for (const [name, { valid, invalid }] of Object.entries(cases)) {
  tester.run(name, plugin.rules[name], {
    valid,
    invalid: invalid.map(({ code, messageId, output = null, suggestions = [] }) => ({
      code,
      output,
      errors: [
        {
          messageId,
          suggestions: suggestions.map(([id, text]) => ({ messageId: id, output: text })),
        },
      ],
    })),
  });
}

test('the plugin can be registered beside its recommended config', () => {
  // The annotation has the type checker hold the plugin to ESLint's own types.
  const config: Linter.Config[] = [plugin.configs.recommended, { plugins: { mockwire: plugin } }];
  const problems = new Linter().verify(`import { Arg } from 'mockwire'; Arg.any();`, config);
  expect(problems.map(({ ruleId }) => ruleId)).toEqual(['mockwire/no-stray-matcher']);
});
