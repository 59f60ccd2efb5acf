// One description gives a test file in every style, so that the styles cannot drift apart.
//
// A subject is `{ stem, name, from, arity, types, tokens, constants?, cases }`. The paths of its test files
// start with `stem`. `types` maps the names that are imported as types to their modules, and `tokens`
// those that Suites needs as values.
//
// In each case, the constructor's parameter at `position`, of type `type`, answers `member(args)` with
// `answer`, and the subject's `call` gives `expected`. Suites finds that parameter by `token`,
// or else by its class.

export const STYLES = { fakes: withFakes, suites: withSuites, mockwire: withMockwire };

function withFakes(runner, subject) {
  const spy = runner === 'vitest' ? 'vi.fn()' : 'jest.fn()';
  const tests = subject.cases.map((each) => {
    const fake = each.member.split('.').reduceRight((inner, key) => `{ ${key}: ${inner} }`, 'spy');
    const args = Array.from({ length: subject.arity }, (_, position) =>
      position === each.position ? 'fake' : '{} as never',
    );
    return `test(${JSON.stringify(each.call)}, async () => {
  const spy = ${spy}.${each.sync ? 'mockReturnValue' : 'mockResolvedValue'}(${each.answer});
  const fake = ${fake} as unknown as ${each.type};
  const component = new ${subject.name}(${args.join(', ')});

  expect(await component.${each.call}).toEqual(${each.expected ?? each.answer});

  expect(spy.mock.calls).toEqual([[${each.args}]]);
});
`;
  });
  const imports = runner === 'vitest' ? ["import { expect, test, vi } from 'vitest';"] : [];
  return [head(imports, subject), ...tests].join('\n');
}

function withSuites(_runner, subject) {
  const tests = subject.cases.map(
    (each) => `test(${JSON.stringify(each.call)}, async () => {
  const { unit, unitRef } = await TestBed.solitary(${subject.name}).compile();
  const spy = unitRef.get<${each.type}>(${each.token ?? each.type}).${each.member};
  spy.${each.sync ? 'mockReturnValue' : 'mockResolvedValue'}(${each.answer});

  expect(await unit.${each.call}).toEqual(${each.expected ?? each.answer});

  expect(spy.mock.calls).toEqual([[${each.args}]]);
});
`,
  );
  return [
    head(["import { TestBed } from '@suites/unit';"], subject, subject.tokens),
    ...tests,
  ].join('\n');
}

function withMockwire(runner, subject) {
  const tests = subject.cases.map((each) => {
    const call = `(x) => x.${each.member}(${each.args})`;
    return `test(${JSON.stringify(each.call)}, async ({ component, mocker }) => {
  const mock = mocker.getOrCreateMock<${each.type}>();
  mock.setup(${call}).${each.sync ? 'returns' : 'resolves'}(${each.answer});

  expect(await component.${each.call}).toEqual(${each.expected ?? each.answer});

  mocker.verify<${each.type}>(${call}, Times.once);
});
`;
  });
  const imports = [
    "import { Times } from 'mockwire';",
    `import { mockerTest } from 'mockwire/${runner}';`,
    ...(runner === 'vitest' ? ["import { expect } from 'vitest';"] : []),
  ];
  const test = `const test = mockerTest(${subject.name});\n`;
  return [head(imports, subject), test, ...tests].join('\n');
}

function head(imports, { name, from, types, constants = '' }, values = {}) {
  const onlyTypes = Object.entries(types).filter(([type]) => !(type in values));
  return [
    "import 'reflect-metadata';",
    ...imports,
    ...onlyTypes.map(([type, module]) => `import type { ${type} } from '${module}';`),
    `import { ${name} } from '${from}';`,
    ...Object.entries(values).map(([value, module]) => `import { ${value} } from '${module}';`),
    '',
    constants,
  ].join('\n');
}
