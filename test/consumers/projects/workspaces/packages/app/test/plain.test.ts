import { Mocker, Times } from 'mockwire';

class Clock {
  now() {
    return 1;
  }
}

test('mocks a class', () => {
  const mocker = new Mocker();
  const clock = mocker.getOrCreateMock(Clock);
  clock.setup((c) => c.now()).returns(7);
  expect(clock.instance.now()).toBe(7);
  expect(() => mocker.verify(Clock, (c) => c.now(), Times.never)).toThrow('now()');
});
