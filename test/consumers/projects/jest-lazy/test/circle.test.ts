import { Mocker } from 'mockwire';
import { draw } from '../src/circle/drawing';
import { Hen } from '../src/circle/hen';
import { Egg } from '../src/circle/egg';

test('classes that import each other work', () => {
  const hen = new Hen();
  const mocker = new Mocker();

  expect(hen.lay()[0].mother).toBe(hen);
  expect(mocker.createInstance(Egg).mother).toBe(mocker.getOrCreateMock(Hen).instance);
});

test('an export that a circle has not set yet is no silent undefined', () => {
  expect(draw).toThrow(/lazyImports/);
});
