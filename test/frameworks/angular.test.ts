import 'reflect-metadata';
import {
  DestroyRef,
  Inject,
  Injectable,
  InjectionToken,
  Injector,
  Optional,
  forwardRef,
  inject,
  runInInjectionContext,
} from '@angular/core';
import { Mocker, Times, type Mock } from 'mockwire';
import 'mockwire/angular';
import { mockerTest } from 'mockwire/vitest';
import { expect, expectTypeOf, test } from 'vitest';

@Injectable({ providedIn: 'root' })
class Api {
  load() {
    return 'real';
  }
}
const LOG = new InjectionToken<{ write(line: string): void }>('LOG');
const BASE = new InjectionToken<string>('BASE', { factory: () => `/${inject(Api).load()}` });

class Store {
  readonly api = inject(forwardRef(() => Api)) as Api;
  readonly log = inject(LOG, { optional: true });
}
class Page {
  readonly store = inject(Store);
  readonly injector = inject(Injector);
  readonly log;
  constructor() {
    this.log = inject(LOG);
  }
}

mockerTest(Page)('inject() gets tracked mocks', ({ component, mocker }) => {
  component.log.write('a');
  expectTypeOf(mocker.getOrCreateMock(LOG)).toEqualTypeOf<Mock<{ write(line: string): void }>>();
  mocker.verify(LOG, (x) => x.write('a'), Times.once);
  expect(() => mocker.verify(LOG, (x) => x.write('b'))).toThrow(/LOG\.write/);
  expect(mocker.snapshot().toString()).toContain('Page.(lookup): Store (mock)');
  expect(() => mocker.addType(Store)).toThrow(/Page already has/);
});

test('a real dependency injects too, and an optional one is null until mocked', () => {
  const mocker = new Mocker().addType(Store);
  const { store } = mocker.createInstance(Page);
  expect(store.api).toBe(mocker.getRequiredMock(Api).instance);
  expect(store.log).toBeNull();
  const log = mocker.getOrCreateMock(LOG).instance;
  expect(mocker.createInstance(Store).log).toBe(log);
});

test("a token's default factory runs against the mocks, unless the test has a value", () => {
  const mocker = new Mocker();
  mocker
    .getOrCreateMock(Api)
    .setup((x) => x.load())
    .returns('v1');
  expect(mocker.getObject(BASE)).toBe('/v1');
  expect(new Mocker().addType(BASE, { useValue: '' }).getObject(BASE)).toBe('');
  // @ts-expect-error -- the token is one of strings
  new Mocker().addType(BASE, { useValue: 1 });
});

test('the Injector serves later lookups and child injectors', () => {
  const mocker = new Mocker();
  const { injector, store } = mocker.createInstance(Page);
  expect(runInInjectionContext(injector, () => inject(Store))).toBe(store);
  expect(Injector.create({ providers: [], parent: injector }).get(Store)).toBe(store);
  expect(injector.get(new InjectionToken('none'), 'fallback')).toBe('fallback');
});

test('DestroyRef fires at dispose', () => {
  const seen: string[] = [];
  class Timer {
    readonly ref = inject(DestroyRef);
    constructor() {
      this.ref.onDestroy(() => seen.push('kept'));
      this.ref.onDestroy(() => seen.push('withdrawn'))();
    }
  }
  const mocker = new Mocker();
  const { ref } = mocker.createInstance(Timer);
  expect([seen, ref.destroyed]).toEqual([[], false]);
  mocker.dispose();
  expect([seen, ref.destroyed]).toEqual([['kept'], true]);
});

test('constructor parameters take @Inject and @Optional', () => {
  @Injectable()
  class Classic {
    constructor(
      readonly api: Api,
      @Inject(LOG) readonly log: object,
      @Optional() readonly store?: Store,
    ) {}
  }
  const mocker = new Mocker();
  const { api, log, store } = mocker.createInstance(Classic);
  expect(api).toBe(mocker.getRequiredMock(Api).instance);
  expect(log).toBe(mocker.getRequiredMock(LOG).instance);
  expect(store).toBeUndefined();
});
