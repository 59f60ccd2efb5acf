// What each rule must leave alone and must report, under both linters.
const HEAD = `import { Arg, Mocker, MockerTestBase, scenario, type Mock } from 'mockwire';
import { asVitest, mockerTest } from 'mockwire/vitest';\n`;
const file = (code: string) => HEAD + code;
const inTest = (code: string, async = 'async ') =>
  file(
    `const it = mockerTest(C);\nit('t', ${async}({ mocker, component, harness }) => { const m = mocker.getOrCreateMock(A); ${code} });`,
  );
const twoTests = (use: string) => `test('a', () => { ${use} }); test('b', () => { ${use} });`;

interface Fault {
  code: string;
  messageId: string;
  /** The code after `--fix`. */
  output?: string;
  /** The code after each suggestion, by its message. */
  suggestions?: [messageId: string, output: string][];
}
const faults = (messageId: string, ...codes: string[]) =>
  codes.map((code) => ({ code, messageId }));
const SETUP = 'setup((x) => x.f())';
const unanswered = (code: string): Fault => ({
  code,
  messageId: 'noAnswer',
  suggestions: ['.returns()', '.resolves()'].map((text) => [
    'add',
    code.replace(SETUP, SETUP + text),
  ]),
});
const suggesting = (messageId: string, id: string, code: string, output: string): Fault => ({
  code,
  messageId,
  suggestions: [[id, output]],
});
const S = 'scenario(mocker, C).when(go)';

export const cases: Record<string, { valid: string[]; invalid: Fault[] }> = {
  'setup-has-answer': {
    valid: [
      inTest(`m.${SETUP}.returns(1); const later = m.${SETUP}; later.returns(1);`),
      inTest('const c = Arg.captor(); m.setup((x) => x.f(c.capture()));'),
      inTest('m.setupSet((x) => { x.a = 1; });'),
      inTest(`others.forEach((m) => { m.${SETUP}; });`),
      file(`import { Mock as Moq } from 'moq.ts'; new Moq().${SETUP};`),
      `import { Mocker } from 'other'; new Mocker().getOrCreateMock(A).${SETUP};`,
      file(`class T extends Other { setupMocks(k) { k.getOrCreateMock(A).${SETUP}; } }`),
      file(
        `mockerTest(C).each(rows)('t', ({ mocker }) => { mocker.getOrCreateMock(A).${SETUP}; });`,
      ),
      file(`let a = b, b = a; a.${SETUP};`),
    ],
    invalid: [
      unanswered(file(`mockerTest(C)('t', ({ mockOf }) => { mockOf('a').${SETUP}; });`)),
      ...[
        inTest(`m.${SETUP};`),
        `import { Mocker as M } from 'mockwire'; new M().getOrCreateMock(A).${SETUP};`,
        `import * as w from 'mockwire'; new w.Mocker().createStandaloneMock().${SETUP};`,
        `const { Mocker: M } = require('mockwire'); new M().tryGetMock(A)!.${SETUP};`,
        file(`let k; beforeEach(() => { k = new Mocker(); }); k.getOrCreateMock(A).${SETUP};`),
        file(`function prepare(m: Mock<A>) { m.${SETUP}; }`),
        file(
          `class T extends MockerTestBase<C> { setupMocks(k) { k.getOrCreateMock(A).${SETUP}; } }`,
        ),
        file(
          `class T extends MockerTestBase<C> { a = this.mocker.getOrCreateMock(A); go() { this.a.${SETUP}; } }`,
        ),
        ...['jest', 'node-test'].map(
          (runner) =>
            `import { mockerTest } from 'mockwire/${runner}';\nmockerTest(C)('t', ({ mocker }) => { mocker.getOrCreateMock(A).${SETUP}; });`,
        ),
        file(
          `mockerTest(C).for(rows)('t', (_, { mocker: k }) => { k.getOrCreateMock(A).${SETUP}; });`,
        ),
        inTest(
          `await harness.scenario().given((_, k) => { k.getOrCreateMock(A).${SETUP}; }).run();`,
        ),
      ].map(unanswered),
      ...faults('notCalled', inTest(`m.${SETUP}.resolves;`)),
    ],
  },
  'await-scenario': {
    valid: [
      inTest(`await ${S}.run(); await expect(${S}.run()).rejects.toThrow(); return ${S}.run();`),
      inTest(`const s = ${S}; s.expect(ok); await s.run();`),
      inTest(`let s = ${S}; s = s.expect(ok); await finish(s);`),
      inTest(`const start = () => ${S}; await start().run();`),
      file(`export function start(mocker) { return ${S}; } export const s = ${S};`),
      `import { scenario } from 'other'; ${S}; ${S}.run();`,
    ],
    invalid: [
      suggesting('notRun', 'run', inTest(`${S};`, ''), inTest(`await ${S}.run();`)),
      suggesting('notRun', 'run', inTest(`await ${S};`), inTest(`await ${S}.run();`)),
      suggesting('notRun', 'run', inTest(`return ${S};`), inTest(`return ${S}.run();`)),
      ...faults('notRun', inTest('const s = harness.scenario(); s.when(go);'), inTest(`${S}.run;`)),
      { code: inTest(`${S}.run();`), messageId: 'notAwaited', output: inTest(`await ${S}.run();`) },
      suggesting(
        'notAwaited',
        'await',
        inTest(`${S}.run(); f();`),
        inTest(`await ${S}.run(); f();`),
      ),
      ...faults('notAwaited', inTest(`void ${S}.run();`), file(`function f() { ${S}.run(); }`)),
    ],
  },
  'no-stray-matcher': {
    valid: [
      inTest('const id = Arg.any(); m.verify((x) => x.f({ id }, [Arg.notNull()]));'),
      inTest('const paid = () => Arg.partial({ paid: true }); m.verify((x) => x.f(paid()));'),
      inTest('expect(component.f()).toEqual({ id: Arg.any() });'),
      inTest('const wanted = { id: Arg.any() }; component.f({ ...wanted, id: 1 });'),
      inTest('mocker.verifyInOrder(() => { m.instance.f(Arg.any()); });'),
      inTest('const steps = () => { m.instance.f(Arg.any()); }; mocker.verifyInOrder(steps);'),
      inTest("http.verifyRequest('POST', { body: Arg.partial({ id: 1 }) });"),
      inTest('const { Arg } = other; component.f(Arg.any());'),
    ],
    invalid: faults(
      'stray',
      inTest('component.f({ id: Arg.any() });'),
      inTest('const id = Arg.any<number>(); component.f(id);'),
      inTest('mocker.createInstance(C).f(Arg.captor().capture());'),
      inTest(`m.${SETUP}.returns(Arg.any());`),
      inTest('m.instance.f(Arg.any());'),
      inTest('mocker.addType(B, { useValue: Arg.any() });'),
      inTest('Arg.is((n) => n > 0);'),
    ),
  },
  'no-reregistered-mock': {
    valid: [
      inTest('mocker.addType(A, { useValue: mocker.createStandaloneMock(A).instance });'),
      inTest('mocker.addType(A, { useValue: mocker.createPartialMock(A).instance });'),
      inTest('mocker.addType(Alias, { useValue: m.instance });'),
      inTest("mocker.addType(A, { useValue: m.instance, key: 'spare' });"),
      inTest('mocker.addType(A, { useValue: m.instance, ...options });'),
      inTest('new Mocker().addType(A, { useValue: m.instance });'),
    ],
    invalid: [
      suggesting(
        'again',
        'drop',
        inTest('mocker.addType(A, { useValue: m.instance });'),
        inTest(''),
      ),
      suggesting(
        'again',
        'drop',
        inTest('mocker.addType<B>({ useValue: mocker.getOrCreateMock<B>().instance });'),
        inTest('mocker.getOrCreateMock<B>();'),
      ),
      ...faults('again', inTest('mocker.addType(B).addType(A, { useFactory: () => m.instance });')),
    ],
  },
  'prefer-neutral-verify': {
    valid: [
      inTest('expect(vi.fn()).toHaveBeenCalled(); expect(other.instance.f).toHaveBeenCalled();'),
      inTest(
        'expect(m.instance.f).toHaveBeenNthCalledWith(2, 1); asVitest(m).f.mockReturnValue(1);',
      ),
      `import { mock, verify } from 'ts-mockito'; verify(mock(A).f()).once();`,
    ],
    invalid: [
      suggesting(
        'native',
        'rewrite',
        inTest('expect(asVitest(m).f).toHaveBeenCalledWith(x, 2);'),
        inTest('m.verify((x_) => x_.f(x, 2));'),
      ),
      ...faults(
        'native',
        inTest('expect(m.instance.f).not.toHaveBeenCalledWith(1);'),
        inTest('expect(m.instance.f).toHaveBeenCalledWith(await id());'),
        `import sinon from 'sinon';\n${inTest('sinon.assert.calledOnce(m.instance.f);')}`,
        `import { verify } from 'ts-mockito'; import { asTsMockito } from 'mockwire/ts-mockito';
         verify(asTsMockito(m).f(1)).once();`,
      ),
    ],
  },
  'no-shared-mocker': {
    valid: [
      file(`let k: Mocker; beforeEach(() => { k = new Mocker(); }); ${twoTests('k.verifyAll();')}`),
      file(`let k = new Mocker(); afterEach(() => { k = new Mocker(); }); ${twoTests('f(k);')}`),
      file(`const k = new Mocker(); afterEach(() => k.reset()); ${twoTests('f(k);')}`),
      file(`const make = () => new Mocker(); ${twoTests('const k = make(); f(k);')}`),
      file("const k = new Mocker(); test('only', () => { f(k); f(k); });"),
      file('for (const r of rows) { const k = new Mocker(); test(r, () => f(k)); }'),
      `import { Mocker } from 'other'; const k = new Mocker(); ${twoTests('f(k);')}`,
    ],
    invalid: faults(
      'shared',
      file(`const k = new Mocker().useStrictPreset(); ${twoTests('f(k);')}`),
      file(
        `describe('d', () => { let k; beforeAll(() => { k = new Mocker(); }); ${twoTests('f(k);')} });`,
      ),
      file(`const k = new Mocker(); const m = k.getOrCreateMock(A); ${twoTests('f(m);')}`),
      file(`const k = new Mocker(); function go() { f(k); } ${twoTests('go();')}`),
      file(
        `class T extends MockerTestBase<C> {} const t = new T(); ${twoTests('f(t.component);')}`,
      ),
      file("const k = new Mocker(); test.each(rows)('t', () => f(k));"),
      file('const k = new Mocker(); for (const r of rows) test(r, () => f(k));'),
    ),
  },
};
