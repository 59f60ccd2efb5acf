// The plugin runs here, so no error may advise adding it. This file names no type and no class,
// since the advice must also be right where the plugin has nothing else to rewrite.
import { runInThisContext } from 'node:vm';
import * as core from 'mockwire';
import * as data from 'mockwire/fixtures';
import { mockerTest } from 'mockwire/vitest';
import { expect, test } from 'vitest';

const mocker = () => new core.Mocker();
const fixture = () => new data.Fixture();
const untyped = (source: string): any => runInThisContext(`(${source})`);
const CLASS = 'class Till { constructor(clock) {} open(key) {} }';

function messageOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    const { message } = error as Error;
    expect(message).not.toMatch(/add the (?:type )?plugin|vitest\.config/i);
    return message;
  }
  throw new Error('It did not throw.');
}

test.for(
  Object.entries({
    typeOf: () => core.typeOf(),
    getOrCreateMock: () => mocker().getOrCreateMock(),
    getObject: () => mocker().getObject(),
    createInstance: () => mocker().createInstance(),
    addType: () => mocker().addType({ useValue: 1 as never }),
    verify: () => mocker().verify((x: any) => x.save()),
    create: () => fixture().create(),
    fill: () => fixture().fill({}),
    forType: () => fixture().forType(() => 1),
    after: () => fixture().after(() => 1),
    mockerTest: () => mockerTest(),
  }),
)('%s without its type argument asks for one', ([, call]) => {
  expect(messageOf(call)).toContain('Write the type argument at the call');
});

test('a call on a value typed any is told so', () => {
  expect(messageOf(() => (mocker() as any).getObject())).toContain('not typed any');
});

test.for(
  Object.entries({
    callMethod: () => mocker().callMethod(untyped('{ open(key) {} }'), 'open'),
    callFunction: () => mocker().callFunction(untyped('function open(key) {}')),
  }),
)('%s asks for the real type of a target typed any', ([, call]) => {
  expect(messageOf(call)).toMatch(/the target is typed any[^]*Give the target its real type/);
});

test.for(
  Object.entries({
    createInstance: () => mocker().createInstance(untyped(CLASS)),
    parameter: () => core.parameter(untyped(CLASS), 'clock'),
    create: () => fixture().create(untyped(CLASS)),
    fill: () => fixture().fill(untyped('class Till {}'), {}),
  }),
)('%s names a class that came through any', ([, call]) => {
  expect(messageOf(call)).toContain('has not seen Till. Pass that class by its own name');
});
