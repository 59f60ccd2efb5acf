import { TestBed } from '@suites/unit';
import { expect, test } from 'vitest';
import { LoansRepository } from './src/loans.repository.js';
import { NOTIFIER, POLICY, RenewalsService, type Notifier } from './src/renewals.service.js';

const policy = { days: 7, maxRenewals: 2 };
const loan = { id: 1, member: 'ada', dueOn: new Date('2030-01-01'), renewals: 0 };
const dueOn = new Date('2030-01-08');

async function build() {
  const { unit, unitRef } = await TestBed.solitary(RenewalsService)
    .mock(POLICY)
    .final(policy)
    .compile();
  return { unit, loans: unitRef.get(LoansRepository), notifier: unitRef.get<Notifier>(NOTIFIER) };
}

test('renews a loan', async () => {
  const { unit, loans, notifier } = await build();
  loans.find.mockResolvedValue(loan);
  expect(await unit.renew(1)).toEqual(dueOn);
  expect(loans.save).toHaveBeenCalledExactlyOnceWith({ ...loan, dueOn, renewals: 1 });
  expect(notifier.notify).toHaveBeenCalledExactlyOnceWith('ada', 'Now due on 2030-01-08');
});

test('refuses at the limit', async () => {
  const { unit, loans } = await build();
  loans.find.mockResolvedValue({ ...loan, renewals: 2 });
  await expect(unit.renew(1)).rejects.toThrow('cannot be renewed');
  expect(loans.save).not.toHaveBeenCalled();
});
