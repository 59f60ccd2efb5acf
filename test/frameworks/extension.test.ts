import { Injector, inject } from '@angular/core';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';

const code = (code: string) => expect.objectContaining({ code });

test('without mockwire/angular, inject() names the remedy', () => {
  class Page {
    readonly injector = inject(Injector);
  }
  expect(() => new Mocker().createInstance(Page)).toThrow("import 'mockwire/angular'");
});

test('an extension comes after known types, and the latest wins', () => {
  const mocker = new Mocker()
    .addKnownType({ matches: 'known', create: () => 'known' })
    .addExtension({ resolve: () => ({ useValue: 'first' }) })
    .addExtension({ resolve: ({ token }) => (token === 'a' ? undefined : { useValue: 'last' }) });
  expect(['known', 'a', 'b'].map((token) => mocker.getObject(token))).toEqual([
    'known',
    'first',
    'last',
  ]);
});

test('counting makes nothing', () => {
  let made = 0;
  const mocker = new Mocker().addExtension({
    resolve: () => [1, 2].map(() => ({ useFactory: () => ++made })),
  });
  const handle = mocker.dependency('n', { multi: true });
  expect([handle.count, made]).toEqual([2, 0]);
  expect(handle.get()).toEqual([1, 2]);
});

test('misuse is refused', () => {
  const answering = (answer: any) => new Mocker().addExtension({ resolve: () => answer });
  expect(() => new Mocker().addExtension({})).toThrow(code('INVALID_ARGUMENT'));
  expect(() => answering({}).getObject('a')).toThrow(code('INVALID_ARGUMENT'));
  expect(() => answering({ useFactory: () => 1, inject: [{ token: 'a' }] }).getObject('a')).toThrow(
    code('CIRCULAR_DEPENDENCY'),
  );
  expect(() => new Mocker().addExtension({ construct: () => 1 }).createInstance(class {})).toThrow(
    /must call run/,
  );
});
