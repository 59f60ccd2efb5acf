import { expect, test } from 'vitest';
import { mock } from 'vitest-mock-extended';
import { LoansRepository } from './src/loans.repository.js';
import { RenewalsService, type Notifier } from './src/renewals.service.js';

const policy = { days: 7, maxRenewals: 2 };
const loan = { id: 1, member: 'ada', dueOn: new Date('2030-01-01'), renewals: 0 };
const dueOn = new Date('2030-01-08');

async function build() {
  const [loans, notifier] = [mock<LoansRepository>(), mock<Notifier>()];
  return { unit: new RenewalsService(loans, notifier, policy), loans, notifier };
}

test('renews a loan', async () => {
  const { unit, loans, notifier } = await build();
  loans.find.calledWith(1).mockResolvedValue(loan);
  expect(await unit.renew(1)).toEqual(dueOn);
  expect(loans.save).toHaveBeenCalledExactlyOnceWith({ ...loan, dueOn, renewals: 1 });
  expect(notifier.notify).toHaveBeenCalledExactlyOnceWith('ada', 'Now due on 2030-01-08');
});

test('refuses at the limit', async () => {
  const { unit, loans } = await build();
  loans.find.calledWith(1).mockResolvedValue({ ...loan, renewals: 2 });
  await expect(unit.renew(1)).rejects.toThrow('cannot be renewed');
  expect(loans.save).not.toHaveBeenCalled();
});
