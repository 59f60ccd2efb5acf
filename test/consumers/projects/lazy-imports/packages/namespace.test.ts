import * as common from '@nestjs/common';
import * as rxjs from 'rxjs';
import { expect, test } from 'vitest';

test('a namespace has every export', () => {
  expect('ValidationPipe' in common).toBe(true);
  expect('Unknown' in common).toBe(false);
  expect({ ...common }.ParseIntPipe.name).toBe('ParseIntPipe');
  expect(Object.keys(rxjs)).toContain('zipAll');
});
