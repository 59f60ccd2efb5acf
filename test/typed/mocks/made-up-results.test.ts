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
