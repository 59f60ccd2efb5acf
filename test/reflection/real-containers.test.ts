import 'reflect-metadata';
import * as nest from '@nestjs/common';
import { Test } from '@nestjs/testing';
import * as inversify from 'inversify';
import * as inversify6 from 'inversify6';
import { Mocker, parameter } from 'mockwire';
import * as tsyringe from 'tsyringe';
import { describe, expect, test } from 'vitest';

class Clock {}
type Built = new (...args: any[]) => object;
interface Library {
  injectable(): ClassDecorator;
  inject(token: string): ParameterDecorator;
  build(type: Built): unknown;
}

const ofInversify = (library: typeof inversify): Library => ({
  injectable: library.injectable,
  inject: library.inject,
  build(type) {
    const container = new library.Container();
    container.bind(Clock).toConstantValue(new Clock());
    container.bind('named').toConstantValue({});
    container.bind(type).toSelf();
    return container.get(type);
  },
});

const libraries: Record<string, Library> = {
  Nest: {
    injectable: nest.Injectable,
    inject: nest.Inject,
    build: (type) =>
      Test.createTestingModule({
        providers: [type, Clock, { provide: 'named', useValue: {} }],
      }).compile(),
  },
  Inversify: ofInversify(inversify),
  'Inversify 6': ofInversify(inversify6 as never),
  tsyringe: {
    injectable: tsyringe.injectable as never,
    inject: tsyringe.inject,
    build: (type) =>
      tsyringe.container.createChildContainer().register('named', { useValue: {} }).resolve(type),
  },
};

describe.each(Object.entries(libraries))('%s', (_, { injectable, inject, build }) => {
  test.for([Clock, Object, String, Function])('agrees on a parameter of type %o', async (type) => {
    class Service {
      constructor(_first: unknown, _second: unknown) {}
    }
    Reflect.defineMetadata('design:paramtypes', [type, Object], Service);
    inject('named')(Service, undefined, 1);
    injectable()(Service);
    const isRefused = await (async () => build(Service))().then(
      () => false,
      () => true,
    );

    const mocker = new Mocker({ behavior: { doubts: 'fail' } });
    mocker.addType(parameter(Service, 0), { useValue: {} }).createInstance(Service);
    const code = await mocker.disposeAsync().catch((error) => error.code);
    expect(isRefused).toBe(type !== Clock);
    expect(code).toBe(isRefused ? 'NOT_RESOLVABLE' : undefined);
  });
});

test('an optional parameter, or one that the test passes, raises no doubt', () => {
  @nest.Injectable()
  class Service {
    constructor(
      readonly name: string,
      @nest.Optional() readonly retries?: number,
    ) {}
  }
  using mocker = new Mocker({ behavior: { doubts: 'fail' } });
  expect(mocker.createInstance(Service, { args: ['a'] }).name).toBe('a');
});

test.for([nest.Scope.TRANSIENT, nest.Scope.DEFAULT])(
  'shares as Nest does in scope %i',
  async (scope) => {
    @nest.Injectable({ scope })
    class Counter {}
    @nest.Injectable()
    class Inner {
      constructor(readonly counter: Counter) {}
    }
    @nest.Injectable()
    class Outer {
      constructor(
        readonly counter: Counter,
        readonly inner: Inner,
      ) {}
    }
    const isShared = (outer: Outer) => outer.counter === outer.inner.counter;
    const module = await Test.createTestingModule({ providers: [Counter, Inner, Outer] }).compile();
    const built = new Mocker().addType(Counter).addType(Inner).createInstance(Outer);
    expect(isShared(built)).toBe(isShared(module.get(Outer)));
    expect(isShared(built)).toBe(scope === nest.Scope.DEFAULT);
  },
);
