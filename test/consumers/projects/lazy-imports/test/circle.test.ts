import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { Vet } from '../src/circle/vet';
import { loaded } from '../src/log';
import { isLazy } from './mode';

test('an import that a circle depends on stays, and the others still go', () => {
  expect(new Mocker().createInstance(Vet).patient.friend().constructor.name).toBe('Dog');
  expect(loaded.slice(0, 3)).toEqual(['circle/animal', 'circle/dog', 'circle/kennel']);
  expect(loaded.includes('mailer')).toBe(!isLazy);
});
