import { Mocker, MockerTestBase } from 'mockwire';
import type { Mailer } from './shop.js';

/** Builds a class that takes a `Mailer`, and tells whether it got the tracked one. */
export function getsMailer<T extends { mailer: unknown }>(type: new (...args: never[]) => T) {
  const mocker = new Mocker();
  return mocker.createInstance(type).mailer === mocker.getOrCreateMock<Mailer>().instance;
}

export abstract class ShopTests<T> extends MockerTestBase<T> {
  readonly mail = this.mocker.getOrCreateMock<Mailer>();
}
