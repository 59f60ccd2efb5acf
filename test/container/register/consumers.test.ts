import 'reflect-metadata';
import { Inject, Injectable } from '@nestjs/common';
import { Mocker } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { failure, rejectionOf } from '../failure.js';

class Basket {
  items: string[] = [];
}

@Injectable()
class Pair {
  constructor(
    @Inject('id') readonly left: unknown,
    @Inject('id') readonly right: unknown,
  ) {}
}

class Page {
  @Inject(Basket) basket!: Basket;
}

describe("scope: 'transient'", () => {
  test('a class is built for each consumer', () => {
    const mocker = new Mocker().addType(Basket, { scope: 'transient' });
    const baskets = [
      mocker.createInstance(Page).basket,
      mocker.createInstance(Page).basket,
      mocker.injectInto(new Page()).basket,
      mocker.getObject(Basket),
      mocker.getObject(Basket),
    ];
    expect(new Set(baskets).size).toBe(5);
    expect(baskets[0]).toEqual(new Basket());
  });

  test('an async factory runs once for each parameter', async () => {
    let count = 0;
    const mocker = new Mocker().addType('id', {
      useFactory: async () => ++count,
      scope: 'transient',
    });
    expect(await mocker.createInstanceAsync(Pair)).toEqual({ left: 1, right: 2 });
    expect(await mocker.createInstanceAsync(Pair)).toEqual({ left: 3, right: 4 });
  });

  test('a factory that needs itself is a circle', async () => {
    const mocker = new Mocker().addType('id', {
      useFactory: (m) => m.getObjectAsync('id'),
      scope: 'transient',
    });
    expect((await rejectionOf(mocker.getObjectAsync('id'))).code).toBe('CIRCULAR_DEPENDENCY');
  });

  test.for([
    [{ useValue: 1, scope: 'transient' }, 'A useValue is one value'],
    [{ scope: 'request' }, "scope takes 'transient'"],
  ] as const)('%j is refused', ([options, message]) => {
    expect(failure(() => new Mocker().addType(Basket, options as never))).toContain(message);
  });
});

describe('injectInto', () => {
  test('gives the tracked mock, after which a registration is too late', () => {
    const mocker = new Mocker();
    const page = new Page();
    expect(mocker.injectInto(page)).toBe(page);
    expect(page.basket).toBe(mocker.getRequiredMock(Basket).instance);
    expect(failure(() => mocker.addType(Basket))).toContain('[ALREADY_RECEIVED]');
  });

  test.for([
    [Page, 'takes a real instance'],
    [new Basket(), 'Basket has no injected property'],
    [Object.freeze(new Page()), 'cannot write to this Page'],
  ] as const)('refuses what it cannot fill: %#', ([object, message]) => {
    expect(failure(() => new Mocker().injectInto(object))).toContain(message);
  });
});

test('useRealClasses refuses bad options, and a run without the plugin', () => {
  expect(failure(() => new Mocker().useRealClasses({ except: Basket as never }))).toContain(
    'takes a list',
  );
  expect(failure(() => new Mocker().useRealClasses())).toContain('[PLUGIN_REQUIRED]');
});
