import { Container } from 'inversify';
import { container } from 'tsyringe';
import { expect, test } from 'vitest';
import { ForInversify, ForTsyringe } from '../src/notifiers';

test('a test that imports a real container has every class', () => {
  expect(container.resolve(ForTsyringe).mailer.count()).toBe(7);
  expect(new Container({ autobind: true }).get(ForInversify).mailer.count()).toBe(7);
});
