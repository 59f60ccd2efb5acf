import { Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { LoansRepository } from './src/loans.repository.js';
import { NOTIFIER, POLICY, RenewalsService, type Notifier } from './src/renewals.service.js';

const policy = { days: 7, maxRenewals: 2 };
const loan = { id: 1, member: 'ada', dueOn: new Date('2030-01-01'), renewals: 0 };
const dueOn = new Date('2030-01-08');

const test = mockerTest(RenewalsService);

test('renews a loan', async ({ harness, mocker }) => {
  mocker.addType(POLICY, { useValue: policy });
  mocker
    .getOrCreateMock(LoansRepository)
    .setup((x) => x.find(1))
    .resolves(loan);
  expect(await harness.component.renew(1)).toEqual(dueOn);
  mocker.verify(LoansRepository, (x) => x.save({ ...loan, dueOn, renewals: 1 }), Times.once);
  mocker
    .getOrCreateMock<Notifier>(NOTIFIER)
    .verify((x) => x.notify('ada', 'Now due on 2030-01-08'), Times.once);
});

test('refuses at the limit', async ({ harness, mocker }) => {
  mocker.addType(POLICY, { useValue: policy });
  mocker
    .getOrCreateMock(LoansRepository)
    .setup((x) => x.find(1))
    .resolves({ ...loan, renewals: 2 });
  await expect(harness.component.renew(1)).rejects.toThrow('cannot be renewed');
  mocker.verifyAnyArgs(LoansRepository, 'save', Times.never);
});
