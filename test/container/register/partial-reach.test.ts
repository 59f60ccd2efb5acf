import { EventEmitter } from 'node:events';
import { Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';

test('an object that is watched in place is checked through its own reference', () => {
  using mocker = new Mocker();
  const scale = { weigh: () => 3, tare: () => 0 };
  const watched = mocker.createPartialMock(scale);
  watched.verify((x) => x.tare(), Times.never);

  scale.weigh();
  watched.verify((x) => x.weigh(), Times.once);
  mocker.verifyNoOtherCalls();
  expect(() => watched.verify((x) => x.weigh(), Times.never)).toThrow(/Wanted/);
});

test('a partial mock that its constructor has subscribed is checked once it was called', () => {
  const ticks = new EventEmitter();
  class Counter {
    constructor() {
      ticks.on('tick', () => this.count());
    }
    count(): void {}
  }
  const counter = new Mocker().createPartialMock(Counter);
  expect(() => counter.verify((x) => x.count(), Times.never)).toThrow(/never injected/);

  ticks.emit('tick');
  counter.verify((x) => x.count(), Times.once);
});
