import { expect } from '@jest/globals';
import { NotFoundException } from '@nestjs/common';
import { MockerTestBase, Times, type Mocker } from 'mockwire';
import { asJest, jestProvider, mockerTest, useProvider } from 'mockwire/jest';
import { POLICY, RenewalsService } from '../src/renewals.service';

useProvider(jestProvider);

class RenewalTests extends MockerTestBase<RenewalsService> {
  protected override setupMocks(mocker: Mocker) {
    mocker.addType(POLICY, { useValue: { days: 14, maxRenewals: 2 } });
  }
}

const test = mockerTest(RenewalTests);

test.each([7, 8])('reports the unknown loan %i', async (id, { component, mockOf }) => {
  const loans = mockOf('loans');
  asJest(loans).find.mockResolvedValue(undefined);

  await expect(component.renew(id)).rejects.toThrow(NotFoundException);

  loans.verify((x) => x.find(id), Times.once);
});

mockerTest<RenewalsService>()('takes the class from a type argument', ({ harness }) => {
  harness.mocker.addType(POLICY, { useValue: { days: 14, maxRenewals: 2 } });

  expect(harness.component).toBeInstanceOf(RenewalsService);
});
