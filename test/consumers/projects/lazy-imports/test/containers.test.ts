import { expect, test } from 'vitest';
import { Container, container } from '../src/containers';
import { ForInversify, ForTsyringe } from '../src/notifiers';

test('a test that loads a real container has every class', () => {
  expect(container.resolve(ForTsyringe).mailer.count()).toBe(7);
  expect(new Container({ autobind: true }).get(ForInversify).mailer.count()).toBe(7);
});
