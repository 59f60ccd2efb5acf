import 'reflect-metadata';
import * as angular from '@angular/core';
import { Inject, Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import * as inversify from 'inversify';
import * as inversify6 from 'inversify6';
import { Mocker, Times, parameter } from 'mockwire';
import 'mockwire/angular';
import * as forInversify from 'mockwire/inversify';
import * as forNest from 'mockwire/nest';
import * as forTsyringe from 'mockwire/tsyringe';
import * as tsyringe from 'tsyringe';
import { describe, expect, test } from 'vitest';

interface Bell {
  ring(): void;
}
type Find = (name: string) => Bell;

class Porter {
  constructor(@Inject('locator') readonly locator: any) {}
}
const heldBy = (mocker: Mocker): any => mocker.createInstance(Porter).locator;
const refusal = (text = /./) =>
  expect.objectContaining({ code: 'MOCK_NOT_INJECTED', message: expect.stringMatching(text) });
const neverRang = (mocker: Mocker, name: string) => () =>
  mocker.getOrCreateMock<Bell>(name).verify((x) => x.ring(), Times.never);

const ofInversify = ({ Container }: typeof inversify) => ({
  locator(mocker: Mocker): Find {
    forInversify.addLocator(mocker, Container, { token: 'locator' });
    const locator = heldBy(mocker);
    return (name) => locator.get(name);
  },
  factory(mocker: Mocker): Find {
    const app = new Container();
    const make = (context: any) => (name: string) => (context.container ?? context).get(name);
    app.bind<any>('locator').toFactory(make as never);
    forInversify.addContainer(mocker, app);
    return heldBy(mocker);
  },
});

/** Each builds a component that holds a locator, and gives that component's way to look a name up. */
const locators: Record<string, (mocker: Mocker) => Find> = {
  Nest(mocker) {
    forNest.addLocator(mocker, ModuleRef, { token: 'locator' });
    const locator = heldBy(mocker);
    return (name) => locator.get(name);
  },
  Inversify: ofInversify(inversify).locator,
  'Inversify 6': ofInversify(inversify6 as never).locator,
  'a factory of Inversify': ofInversify(inversify).factory,
  'a factory of Inversify 6': ofInversify(inversify6 as never).factory,
  'tsyringe, passed by hand'(mocker) {
    const args = [forTsyringe.addLocator(mocker, tsyringe.container)] as [unknown];
    const { locator } = mocker.createInstance(Porter, { args });
    return (name) => locator.resolve(name);
  },
  Angular(mocker) {
    class Hall {
      readonly injector = angular.inject(angular.Injector);
    }
    const { injector } = mocker.createInstance(Hall);
    return (name) => injector.get(name as never);
  },
};

describe.each(Object.entries(locators))('%s', (_, build) => {
  test('a mock that was not looked up got nothing, and one that was fails the check', () => {
    const mocker = new Mocker();
    const [front, back] = [mocker.getOrCreateMock<Bell>('front'), neverRang(mocker, 'back')];
    const find = build(mocker);
    expect(back).not.toThrow();

    find('front').ring();
    find('cellar').ring();
    expect(back).not.toThrow();
    expect(() => mocker.verifyNoOtherCalls('back')).not.toThrow();
    expect(() => front.verify((x) => x.ring(), Times.never)).toThrow(/Wanted/);
    expect(() => mocker.verify<Bell>('back', (x) => x.ring())).toThrow(/Wanted/);
  });

  test.for(['FRONT', 'frnot', 'fronts', 'frond'])('%s may be a slip for a called token', (name) => {
    const mocker = new Mocker();
    build(mocker)('front').ring();
    expect(neverRang(mocker, name)).toThrow(refusal(/looked up front/));

    mocker.getOrCreateMock('front');
    expect(neverRang(mocker, name)).not.toThrow();
  });
});

test("an extension's own lookup shows that the others were possible", () => {
  const mocker = new Mocker();
  mocker.addExtension({
    resolve: ({ token }) =>
      token === 'locator'
        ? { useValue: (name: string) => mocker.dependency(name).get() }
        : undefined,
  });
  heldBy(mocker)('front').ring();
  expect(neverRang(mocker, 'back')).not.toThrow();
});

describe('a check is still refused', () => {
  test('if nothing received the locator', () => {
    const mocker = new Mocker();
    forNest.addLocator(mocker, ModuleRef);
    mocker.createInstance(Porter);
    expect(neverRang(mocker, 'back')).toThrow(refusal());
  });

  test('if no locator could name the token', () => {
    class Tower {
      constructor(@Inject('bell') readonly bell: Bell) {}
    }
    const mocker = new Mocker();
    locators.Nest(mocker);
    const bell = mocker.getOrCreateMock(parameter(Tower, 0));
    expect(() => bell.verify((x) => x.ring(), Times.never)).toThrow(refusal());
  });

  test('if the locator binds the token itself', () => {
    const real = { ring() {} };
    for (const bind of [
      (mocker: Mocker) => {
        const locator = forInversify.addLocator(mocker, inversify.Container, { token: 'locator' });
        locator.bind('back').toConstantValue(real);
      },
      (mocker: Mocker) => {
        const locator = forTsyringe.addLocator(mocker, tsyringe.container, { token: 'locator' });
        locator.registerInstance('back', real);
      },
    ]) {
      const mocker = new Mocker();
      bind(mocker);
      heldBy(mocker);
      expect(neverRang(mocker, 'back')).toThrow(refusal(/binding of its own/));
    }
  });

  test('if a binding goes to the real container', () => {
    const [mocker, app] = [new Mocker(), new inversify.Container()];
    app.bind('back').toConstantValue({ ring() {} });
    app.bind('locator').toDynamicValue(() => app.get('back'));
    forInversify.addContainer(mocker, app);
    heldBy(mocker).ring();
    expect(neverRang(mocker, 'back')).toThrow(refusal());
  });

  test("if Angular's inject() only built the class", () => {
    class Hall {
      readonly bell = angular.inject(new angular.InjectionToken<Bell>('front'));
    }
    const mocker = new Mocker();
    mocker.createInstance(Hall);
    expect(neverRang(mocker, 'back')).toThrow(refusal());
  });

  test("if Nest's testing module has its own provider", async () => {
    @Injectable()
    class Hall {
      constructor(
        @Inject('front') readonly front: Bell,
        @Inject('back') readonly back: Bell,
      ) {}
    }
    const mocker = new Mocker();
    await Test.createTestingModule({ providers: [Hall, { provide: 'back', useValue: {} }] })
      .useMocker(forNest.nestMocker(mocker))
      .compile();
    expect(neverRang(mocker, 'back')).toThrow(refusal());
  });
});
