// What the constructors and hooks of published classes do with their dependencies.
import 'reflect-metadata';
import { resolve } from 'node:path';
import { inject, injectable, postConstruct, unmanaged } from 'inversify';
import { Mocker } from 'mockwire';
import { describe, expect, test } from 'vitest';

const nested = { behavior: { unconfiguredReturns: 'mock' } } as const;

function doing(work: (dependency: any) => unknown) {
  @injectable()
  class Subject {
    result: unknown;
    constructor(@inject('dependency') dependency: any) {
      this.result = work(dependency);
    }
  }
  return Subject;
}

describe('with no set-up, a constructor can', () => {
  test.each<[string, (dependency: any) => unknown, unknown]>([
    ['spread a list', (d) => [...d.items], []],
    ['copy options', (d) => Object.keys({ ...d.options }), []],
    ['fill a Set', (d) => new Set(d.items).size, 0],
    ['use Array.from', (d) => Array.from(d.items), []],
    ['print a setting', (d) => `${d.host}`, '[mock dependency.host]'],
    ['write a setting', (d) => ((d.retries = 3), d.retries), 3],
    ['bind a method', (d) => d.log.bind(d)('hello'), undefined],
    ['construct a dependency', (d) => typeof new d(), 'object'],
    ['test with instanceof', (d) => ({}) instanceof d, false],
    ['recognise what it constructed', (d) => new d() instanceof d, true],
  ])('%s', (_, work, result) => {
    expect(new Mocker().createInstance(doing(work)).result).toEqual(result);
  });
});

describe('a hook that subscribes through a getter', () => {
  class Editor {
    get onChange(): (listener: () => void) => void {
      throw new Error('real code ran');
    }
  }

  @injectable()
  class Palette {
    @inject(Editor) editor!: Editor;
    @postConstruct() start() {
      this.editor.onChange(() => {});
    }
  }

  test('fails with no set-up, and names the getter', () => {
    expect(() => new Mocker().createInstance(Palette)).toThrow(/unconfigured.*Editor\.onChange/);
  });

  test('is built with nested mocks', () => {
    expect(new Mocker(nested).createInstance(Palette).editor).toBeInstanceOf(Editor);
  });
});

describe('a constructor that needs a real string from an untyped dependency', () => {
  const Loader = doing((options) => resolve(options.root));

  test.each([{}, nested])('fails and names the member, with %j', (options) => {
    expect(() => new Mocker(options).createInstance(Loader)).toThrow(
      /unconfigured.*dependency\.root/,
    );
  });

  test('is built once the member is set up', () => {
    const mocker = new Mocker();
    mocker
      .getOrCreateMock<{ root: string }>('dependency')
      .setup((x) => x.root)
      .returns('specs');
    expect(mocker.createInstance(Loader).result).toBe(resolve('specs'));
  });
});

describe('a constructor that chains on a promise of an untyped dependency', () => {
  const chains: [string, (dependency: any) => unknown][] = [
    ['a property', (d) => d.ready.then(() => 'done')],
    ['a call', (d) => d.load().then(() => 'done')],
    ['a failure handler alone', (d) => d.ready.then(undefined, () => 'failed').then(() => 'done')],
  ];

  test.each(chains)('%s: fails with no set-up', (_, work) => {
    expect(() => new Mocker().createInstance(doing(work))).toThrow(/unconfigured.*dependency\./);
  });

  test.each(chains)('%s: goes on with nested mocks', async (_, work) => {
    await expect(new Mocker(nested).createInstance(doing(work)).result).resolves.toBe('done');
  });

  test('awaiting a nested mock gives that very mock, and records no call', async () => {
    const mock = new Mocker(nested).getOrCreateMock<any>('dependency');
    const { ready } = mock.instance;
    expect(await ready).toBe(ready);
    expect((await Promise.all([ready, (async () => ready)()]))[1]).toBe(ready);
    expect(mock.calls).toEqual([]);
    expect(mock.instance.then).toBeUndefined();
  });

  test('a hook that returns a nested mock is not taken for an async one', () => {
    @injectable()
    class Subject {
      @inject('dependency') dependency: any;
      @postConstruct() start() {
        return this.dependency.connect();
      }
    }
    expect(new Mocker(nested).createInstance(Subject)).toBeInstanceOf(Subject);
  });
});

test('an unmanaged parameter that the constructor needs comes from args', () => {
  @injectable()
  class Timer {
    level: string;
    constructor(@unmanaged() options: { level: string }) {
      this.level = options.level;
    }
  }
  expect(() => new Mocker().createInstance(Timer)).toThrow(/constructor of Timer threw/);
  expect(new Mocker().createInstance(Timer, { args: [{ level: 'info' }] }).level).toBe('info');
});
