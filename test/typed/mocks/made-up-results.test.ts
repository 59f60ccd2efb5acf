import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';

interface Ticket {
  id: string;
}
interface Gate {
  validate(ticket: string): Error;
  find(id: string): Promise<Ticket>;
  count(): number;
  lane(): { open(): void };
  tryFind(id: string): Ticket | undefined;
}

test('the snapshot names each truthy result that no setup gave', async () => {
  const mocker = new Mocker();
  const gate = mocker.getOrCreateMock<Gate>();
  gate.setup((x) => x.find('known')).resolves({ id: 'known' });
  gate.instance.validate('a');
  await gate.instance.find('known');
  await gate.instance.find('other');
  gate.instance.count();
  gate.instance.lane().open();
  gate.instance.tryFind('a');

  expect(mocker.snapshot().toString().split('Results with no setup:\n')[1]).toBe(
    "  Gate.validate('a') gave an empty Error, which is truthy\n" +
      "  Gate.find('other') gave an empty Ticket, which is truthy",
  );
});

test('of a result and an error, the case with no error is given', () => {
  interface Tables {
    one(): { data: null; error: { message: string } } | { data: string[]; error: null };
    other(): { data: string[]; error?: undefined } | { data?: undefined; error: Error };
  }
  const tables = new Mocker().getObject<Tables>();
  expect([tables.one(), tables.other()]).toEqual([{ data: [], error: null }, { data: [] }]);
});

test("a client that a function's result type names can be set up after the build", () => {
  interface Payments {
    count(): number;
  }
  const createClient = (): { payments: Payments } => ({ payments: { count: () => 1 } });
  type Client = ReturnType<typeof createClient>;
  class Shop {
    constructor(readonly client: Client) {}
  }
  const mocker = new Mocker();
  const shop = mocker.createInstance(Shop);
  const client = mocker.getOrCreateMock<Client>();
  client.setup((x) => x.payments.count()).returns(2);
  expect(shop.client.payments.count()).toBe(2);
  mocker.verify<Payments>((x) => x.count());
});
