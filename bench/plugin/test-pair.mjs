// One description gives a test file with hand-written fakes and one with mockwire, so that the two
// cannot drift apart.
//
// A subject is `{ name, from, arity, types, constants?, cases }`, where `types` maps the names that
// are imported as types to their modules. In each case, the constructor's parameter at `position`,
// of type `type`, answers `member(args)` with `answer`, and the subject's `call` gives `expected`.

export function testPair(runner, subject) {
  return { fakes: withFakes(runner, subject), mockwire: withMockwire(runner, subject) };
}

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

function head(imports, { name, from, types, constants = '' }) {
  return [
    "import 'reflect-metadata';",
    ...imports,
    ...Object.entries(types).map(([type, module]) => `import type { ${type} } from '${module}';`),
    `import { ${name} } from '${from}';`,
    '',
    constants,
  ].join('\n');
}
