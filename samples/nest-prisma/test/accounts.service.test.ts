import { BadRequestException, NotFoundException } from '@nestjs/common';
import { fromPartial, Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { AccountsService } from '../src/accounts.service.js';

const test = mockerTest(AccountsService);

test('a missing account is not found', async ({ component }) => {
  await expect(component.balance(1)).rejects.toThrow(NotFoundException);
});

test('the balance is that of the account', async ({ component, mockOf }) => {
  mockOf('prisma')
    .setup((x) => x.account.findUnique({ where: { id: 1 } }))
    .resolves(fromPartial({ cents: 500 }));

  expect(await component.balance(1)).toBe(500);
});

test('a withdrawal leaves an entry', async ({ component, mockOf }) => {
  await component.withdraw(1, 200);

  mockOf('prisma').verify(
    (x) => x.entry.create({ data: { accountId: 1, cents: -200 } }),
    Times.once,
  );
});

test('an overdraft leaves none', async ({ component, mockOf }) => {
  const prisma = mockOf('prisma');
  prisma.setupAnyArgs((x) => x.account.update).resolves(fromPartial({ cents: -1 }));

  await expect(component.withdraw(1, 200)).rejects.toThrow(BadRequestException);
  prisma.verifyAnyArgs((x) => x.entry.create, Times.never);
});
