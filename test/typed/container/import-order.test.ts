// The order of these imports is what the tests are about: each group enters its circle at the worst file.
import 'reflect-metadata';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import './circles/wick.js';
import './circles/hen.js';
import './circles/joinery.js';
import { Candle } from './circles/candle.js';
import { Door } from './circles/door.js';
import { Egg } from './circles/egg.js';
import { Lamp } from './circles/lamp.js';
import { Lantern } from './circles/lantern.js';
import { Torch } from './circles/torch.js';

test.for([
  ['a class that is imported from its own file', Lamp, undefined],
  ['a class that its barrel loads in time', Lantern, undefined],
  ['a class that its barrel loads too late', Door, 'NOT_RESOLVABLE'],
  ['classes that need each other', Egg, 'NOT_RESOLVABLE'],
  ['an import of the type alone', Torch, 'NOT_RESOLVABLE'],
  ['a union with null', Candle, 'NOT_RESOLVABLE'],
] as const)('metadata without %s', async ([, cls, code]) => {
  const [emitted] = Reflect.getMetadata('design:paramtypes', cls);
  expect([Object, undefined]).toContain(emitted);

  const mocker = new Mocker({ behavior: { doubts: 'fail' } });
  mocker.createInstance<object>(cls);
  expect(await mocker.disposeAsync().catch((error) => error.code)).toBe(code);
});
