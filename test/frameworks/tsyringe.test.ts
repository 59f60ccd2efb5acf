import 'reflect-metadata';
import { Mocker } from 'mockwire';
import { addLocator } from 'mockwire/tsyringe';
import { container, inject, injectable } from 'tsyringe';
import { expect, test } from 'vitest';

@injectable()
class Job {
  constructor(@inject('db') readonly db: object) {}
}

test('a locator and its children answer from the mocker', () => {
  const mocker = new Mocker()
    .addType('m', { useValue: 1, key: 'a' })
    .addType('m', { useValue: 2, key: 'b' });
  const locator = addLocator(mocker, container, { token: 'container' });
  const child = locator.createChildContainer().register(Job, { useClass: Job });

  expect(mocker.getObject('container')).toBe(locator);
  expect(child.resolve(Job).db).toBe(mocker.getRequiredMock('db').instance);
  expect(child.resolveAll('m')).toEqual([1, 2]);
  expect(container.isRegistered('db')).toBe(false);
});

test('it can refuse what is unbound', () => {
  const mocker = new Mocker();
  const locator = addLocator(mocker, container, { unbound: 'refuse' });
  expect(() => locator.resolve('db')).toThrow(/unregistered/);
  mocker.addType('db', { useValue: 0 });
  expect(locator.resolve('db')).toBe(0);
});
