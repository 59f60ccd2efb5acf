import 'reflect-metadata';
import { EventEmitter } from 'node:events';
import { postConstruct } from 'inversify';
import { Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';

const unobservable = (text: RegExp) =>
  expect.objectContaining({ code: 'NOT_OBSERVABLE', message: expect.stringMatching(text) });

class Appliance {
  warm(): void {}
}
class Kettle extends Appliance {
  readonly spare: Kettle | undefined;
  constructor(hasSpare: boolean) {
    super();
    this.warm();
    if (hasSpare) this.spare = new Kettle(false);
    else this.rinse();
  }
  rinse(): void {}
}

test('a call that the constructor made keeps a count from passing, until the calls are reset', () => {
  const { warm } = Appliance.prototype;
  const kettle = new Mocker().createPartialMock(Kettle, { args: [true] });
  expect(Appliance.prototype.warm).toBe(warm);
  expect(kettle.instance.spare).toBeInstanceOf(Kettle);

  expect(() => kettle.verify((x) => x.warm(), Times.never)).toThrow(unobservable(/resetCalls/));
  kettle.verify((x) => x.rinse(), Times.never);
  kettle.verifyNoOtherCalls();

  kettle.resetCalls();
  kettle.instance.warm();
  kettle.verify((x) => x.warm(), Times.once);
});

test('what a hook calls or hands out keeps a count from passing', () => {
  class Alarm {
    readonly sensor = new EventEmitter();
    @postConstruct() start(): void {
      this.arm();
      this.sensor.on('smoke', this.sound.bind(this));
    }
    arm(): void {}
    sound(): void {}
  }
  const alarm = new Mocker().createPartialMock(Alarm);
  alarm.instance.sensor.emit('smoke');

  expect(() => alarm.verify((x) => x.arm(), Times.never)).toThrow(unobservable(/being built/));
  expect(() => alarm.verify((x) => x.sound(), Times.never)).toThrow(unobservable(/passed on/));
});

test.for([{ value: () => 1 }, { get: () => () => 1 }])(
  'a method that cannot be replaced is not taken for one that was not called',
  (descriptor) => {
    using mocker = new Mocker();
    const dial = Object.defineProperty({ turn() {} }, 'read', descriptor) as {
      turn(): void;
      read(): number;
    };
    const watched = mocker.createPartialMock(dial);
    dial.read();

    watched.verify((x) => x.turn(), Times.never);
    expect(() => watched.verify((x) => x.read(), Times.never)).toThrow(
      unobservable(/configurable/),
    );
    expect(() => watched.verifyNoOtherCalls()).toThrow(unobservable(/configurable/));
  },
);
