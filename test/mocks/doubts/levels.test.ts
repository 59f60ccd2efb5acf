import 'reflect-metadata';
import { Inject, Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { configure, Mocker, MockerTestBase, type Mock, type MockerOptions } from 'mockwire';
import { addLocator } from 'mockwire/nest';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

class Rates {
  of(_currency: string): number {
    return 1;
  }
  async refresh(): Promise<void> {}
}
class Taxes extends Rates {}

const miss = (mock: Mock<Rates>) => {
  mock.setup((x) => x.of('EUR')).returns(2);
  mock.instance.of('USD');
};

let warnings: string[];
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, 'warn').mockImplementation((text: string) => void warnings.push(text));
});
afterEach(() => void vi.restoreAllMocks());

function endOf(mocker: Mocker): string {
  try {
    mocker.dispose();
    return warnings.splice(0).map((text) => `warns ${/[A-Z_]{8,}/.exec(text)?.[0]}`)[0] ?? 'passes';
  } catch (error) {
    return `fails ${(error as { code: string }).code}`;
  }
}

/** How a missed setup and a dropped promise end, each in a mocker of its own. */
function outcomes(make: () => Mocker): string[] {
  const [missed, dropped] = [make(), make()];
  miss(missed.getOrCreateMock(Rates));
  void dropped.getOrCreateMock(Rates).instance.refresh();
  return [endOf(missed), endOf(dropped)];
}

type Doubts = NonNullable<MockerOptions['behavior']>['doubts'];

describe('behavior.doubts', () => {
  test.each<[Doubts, string, string]>([
    [undefined, 'fails MISSED_SETUP', 'warns UNAWAITED_CALL'],
    ['fail', 'fails MISSED_SETUP', 'fails UNAWAITED_CALL'],
    ['warn', 'warns MISSED_SETUP', 'warns UNAWAITED_CALL'],
    ['off', 'passes', 'passes'],
    [{ MISSED_SETUP: 'warn' }, 'warns MISSED_SETUP', 'warns UNAWAITED_CALL'],
    [{ UNAWAITED_CALL: 'off' }, 'fails MISSED_SETUP', 'passes'],
  ])('%j', (doubts, ...wanted) => {
    expect(outcomes(() => new Mocker({ behavior: { doubts } }))).toEqual(wanted);
  });

  test('a code that is left out keeps what configure() or the harness has said', () => {
    const behavior = { doubts: { UNAWAITED_CALL: 'fail' } } as const;
    const wanted = ['warns MISSED_SETUP', 'fails UNAWAITED_CALL'];
    class Harness extends MockerTestBase<Rates> {
      constructor() {
        super(Rates, { behavior: { doubts: 'warn' } });
      }
    }
    expect(outcomes(() => Harness.create({ behavior }).mocker)).toEqual(wanted);
    using _ = configure({ behavior: { doubts: 'warn' } });
    expect(outcomes(() => new Mocker({ behavior }))).toEqual(wanted);
  });

  test.each([
    [{ LATE_CALLS: 'off' }, "Did you mean 'LATE_CALL'?"],
    [{ LATE_CALL: false }, "must be 'fail', 'warn' or 'off'"],
    [['LATE_CALL'], "must be 'fail', 'warn' or 'off'"],
  ])('refuses %j', (doubts, message) => {
    expect(() => new Mocker({ behavior: { doubts: doubts as Doubts } })).toThrow(message);
  });
});

describe('allow', () => {
  test.each<[string, (mocker: Mocker) => unknown, string]>([
    ['every mock', (mocker) => mocker.allow('MISSED_SETUP'), 'passes'],
    ['its token', (mocker) => mocker.allow('MISSED_SETUP', Rates), 'passes'],
    ['the mock', (m) => m.allow('MISSED_SETUP', m.getOrCreateMock(Rates)), 'passes'],
    ['another token', (mocker) => mocker.allow('MISSED_SETUP', Taxes), 'fails MISSED_SETUP'],
    [
      'another mock',
      (m) => m.allow('MISSED_SETUP', m.getOrCreateMock(Taxes)),
      'fails MISSED_SETUP',
    ],
  ])('for %s', (_, allow, wanted) => {
    const mocker = new Mocker();
    allow(mocker);
    miss(mocker.getOrCreateMock(Rates));
    expect(endOf(mocker)).toBe(wanted);
  });

  test('refuses what is no code, an instance, and a token that is undefined', () => {
    const mocker = new Mocker();
    const { instance } = mocker.getOrCreateMock(Rates);
    expect(() => mocker.allow('VERIFICATION_FAILED' as never)).toThrow('not the code of a doubt');
    expect(() => mocker.allow('NEAR_MISS', instance as never)).toThrow('Pass the Mock itself');
    expect(() => mocker.allow('NEAR_MISS', undefined)).toThrow('undefined');
  });
});

describe('an unused registration', () => {
  @Injectable()
  class Retrier {
    constructor(
      @Inject('ATTEMPTS') readonly attempts: number,
      @Inject('DELAY') readonly delay: number,
    ) {}
  }
  const built = (mocker: Mocker) => (mocker.createInstance(Retrier), mocker);

  test('names a token of similar spelling, and no other', () => {
    const dispose = (token: string) => () =>
      built(new Mocker().addType(token, { useValue: 3 })).dispose();
    expect(dispose('ATEMPTS')).toThrow(
      "'ATEMPTS', but nothing received it. Did you mean 'ATTEMPTS'?",
    );
    expect(dispose('COLOUR')).toThrow(/nothing received it\.\n/);
    expect(dispose('ATTEMPTS')).not.toThrow();
  });

  test('of a harness is doubted only if it looks misspelt', () => {
    const endWith = (token: string) => {
      class Harness extends MockerTestBase<Retrier> {
        constructor() {
          super(Retrier);
        }
        protected override setupMocks(mocker: Mocker) {
          mocker.addType(token, { useValue: 3 });
        }
      }
      return endOf(built(new Harness().mocker));
    };
    expect([endWith('COLOUR'), endWith('ATEMPTS')]).toEqual([
      'passes',
      'fails UNUSED_REGISTRATION',
    ]);
  });

  test('is no doubt beside a locator, or as a default', () => {
    const located = new Mocker().addType('COLOUR', { useValue: 3 });
    addLocator(located, ModuleRef);
    expect(endOf(built(located))).toBe('passes');
    using _ = configure({ setup: (mocker) => mocker.addType('COLOUR', { useValue: 3 }) });
    expect(endOf(built(new Mocker()))).toBe('passes');
  });
});
