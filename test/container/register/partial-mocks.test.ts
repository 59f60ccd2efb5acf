import { inject, injectable, preDestroy, unmanaged } from 'inversify';
import { Arg, Mocker, Times, reflectionProvider } from 'mockwire';
import { tsMockitoProvider } from 'mockwire/ts-mockito';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import { describe, expect, test } from 'vitest';

class Rates {
  of(_country: string): number {
    return 0.25;
  }
}

@injectable()
class Invoice {
  #discount = 0;
  lines: number[] = [];
  declare memo: string | undefined;
  closed = false;
  label = () => `Invoice for ${this.country}`;

  constructor(
    @unmanaged() readonly country: string,
    @inject(Rates) readonly rates: Rates,
  ) {}

  get discount() {
    return this.#discount;
  }
  set discount(value: number) {
    this.#discount = Math.min(value, 50);
  }
  net() {
    return this.lines.reduce((sum, line) => sum + line, 0) - this.#discount;
  }
  total() {
    return this.net() * (1 + this.rates.of(this.country));
  }
  toString() {
    return (this.memo ??= this.label());
  }
  @preDestroy()
  close() {
    this.closed = true;
  }
}

const code = (code: string) => expect.objectContaining({ code });

describe.each([reflectionProvider, vitestProvider, tsMockitoProvider])('on $name', (provider) => {
  const arrange = (preset?: 'strict') => {
    const mocker = new Mocker({ provider, preset });
    mocker
      .getOrCreateMock(Rates)
      .setup((x) => x.of('NO'))
      .returns(0.5);
    return { mocker, invoice: mocker.createPartialMock(Invoice, { args: ['NO'] }) };
  };

  test('real code runs, with its private state, also under strict', () => {
    const { instance } = arrange('strict').invoice;
    instance.lines.push(100, 50);
    instance.discount = 70;

    expect([instance.discount, instance.total(), String(instance)]).toEqual([
      50,
      150,
      'Invoice for NO',
    ]);
    expect(instance).toBeInstanceOf(Invoice);
    expect(instance.memo).toBe('Invoice for NO');
  });

  test("setups answer the object's calls to itself, until a reset", () => {
    const { invoice } = arrange();
    invoice.setup((x) => x.net()).returns(10);
    invoice.setup((x) => x.label()).returns('other');
    expect([invoice.instance.total(), String(invoice.instance)]).toEqual([15, 'other']);

    invoice.reset();
    invoice.setup((x) => x.lines).returns([2]);
    expect(invoice.instance.total()).toBe(3);
  });

  test('calls and writes are verified', () => {
    const { mocker, invoice } = arrange();
    invoice.instance.total();
    invoice.instance.discount = 5;

    mocker.verify(Invoice, (x) => x.total(), Times.once);
    invoice.verifySet((x) => (x.discount = 5), Times.once);
    expect(() => invoice.verify((x) => x.net(), Times.never)).toThrow(code('VERIFICATION_FAILED'));
    expect(() => invoice.verifyNoOtherCalls()).toThrow('Invoice.net()');
    expect(() => invoice.verify((x) => x.rates.of(Arg.any()), Times.never)).toThrow(
      code('NOT_OBSERVABLE'),
    );
  });
});

test('native stubs work beside the real code', () => {
  const invoice = new Mocker({ provider: vitestProvider }).createPartialMock(Invoice, {
    args: ['NO'],
  });
  asVitest(invoice).net.mockReturnValueOnce(7);

  expect([invoice.instance.net(), invoice.instance.net()]).toEqual([7, 0]);
  expect(asVitest(invoice).net).toHaveBeenCalledTimes(2);
});

test('an abstract member can be set up', () => {
  abstract class Greeter {
    abstract name(): string;
    greet() {
      return `Hello, ${this.name()}`;
    }
  }
  const greeter = new Mocker().createPartialMock(Greeter);
  greeter.setup((x) => x.name()).returns('you');

  expect(greeter.instance.greet()).toBe('Hello, you');
});

test('it is injected as the mock of its class, and disposed', () => {
  @injectable()
  class Billing {
    constructor(readonly invoice: Invoice) {}
  }
  const mocker = new Mocker();
  const invoice = mocker.createPartialMock(Invoice, { args: ['NO'] });

  expect(mocker.createInstance(Billing).invoice).toBe(invoice.instance);
  mocker.dispose();
  expect(invoice.instance.closed).toBe(true);
});

test('misuse is refused', () => {
  class Frozen {
    constructor() {
      Object.freeze(this);
    }
  }
  const mocker = new Mocker();
  mocker.getOrCreateMock(Rates);

  expect(() => mocker.createPartialMock(Rates)).toThrow('Rates already has a mock');
  expect(() => mocker.createPartialMock(Frozen)).toThrow('Frozen freezes or seals its instances');
});
