import { Mocker } from 'mockwire';
import { Hen } from '../src/circle/hen';
import { Egg } from '../src/circle/egg';

test('classes that import each other work', () => {
  const hen = new Hen();
  const mocker = new Mocker();

  expect(hen.lay()[0].mother).toBe(hen);
  expect(mocker.createInstance(Egg).mother).toBe(mocker.getOrCreateMock(Hen).instance);
});
