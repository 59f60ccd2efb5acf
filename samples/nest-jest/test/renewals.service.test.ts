import { beforeEach, expect, test } from '@jest/globals';
import { ConflictException, NotFoundException } from '@nestjs/common';
import { Mocker, Times } from 'mockwire';
import { asJest, jestProvider } from 'mockwire/jest';
import { LoansRepository } from '../src/loans.repository';
import { POLICY, RenewalsService, type Notifier } from '../src/renewals.service';

const loan = { id: 7, member: 'm-12', dueOn: new Date('2030-03-01'), renewals: 0 };
let mocker: Mocker;
let service: RenewalsService;

beforeEach(() => {
  mocker = new Mocker({ provider: jestProvider });
  mocker.addType(POLICY, { useValue: { days: 14, maxRenewals: 2 } });
  service = mocker.createInstance(RenewalsService);
});

test('moves the due date and tells the member', async () => {
  const loans = mocker.getOrCreateMock(LoansRepository);
  asJest(loans).find.mockResolvedValue(loan);

  const dueOn = await service.renew(7);

  expect(dueOn).toEqual(new Date('2030-03-15'));
  expect(loans.instance.save).toHaveBeenCalledWith({ ...loan, dueOn, renewals: 1 });
  mocker.verify<Notifier>((x) => x.notify('m-12', 'Now due on 2030-03-15'), Times.once);
});

test('refuses a third renewal', async () => {
  const loans = mocker.getOrCreateMock(LoansRepository);
  loans.setup((x) => x.find(7)).resolves({ ...loan, renewals: 2 });

  await expect(service.renew(7)).rejects.toThrow(ConflictException);

  loans.verify((x) => x.find(7), Times.once);
  mocker.verifyNoOtherCalls();
});

test('reports an unknown loan', async () => {
  mocker
    .getOrCreateMock(LoansRepository)
    .setup((x) => x.find(8))
    .resolves(undefined);

  await expect(service.renew(8)).rejects.toThrow(NotFoundException);
});
