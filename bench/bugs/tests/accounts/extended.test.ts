import { expect, test } from 'vitest';
import { mockDeep } from 'vitest-mock-extended';
import { equalTo } from '../equal-to.mjs';
import { AccountsService } from './src/accounts.service.js';
import { PrismaService } from './src/prisma.service.js';

const account = { id: 1, owner: 'ada', cents: 500 };
const debit = { where: { id: 1 }, data: { cents: { decrement: 200 } } };

async function build() {
  const prisma = mockDeep<PrismaService>();
  prisma.$transaction.mockImplementation((work) => work(prisma));
  return { unit: new AccountsService(prisma), prisma };
}

test('gives the balance', async () => {
  const { unit, prisma } = await build();
  prisma.account.findUnique.calledWith(equalTo({ where: { id: 1 } })).mockResolvedValue(account);
  expect(await unit.balance(1)).toBe(500);
});

test('refuses an unknown account', async () => {
  const { unit, prisma } = await build();
  prisma.account.findUnique.calledWith(equalTo({ where: { id: 2 } })).mockResolvedValue(null);
  await expect(unit.balance(2)).rejects.toThrow('No account 2');
});

test('books a withdrawal', async () => {
  const { unit, prisma } = await build();
  prisma.account.update.calledWith(equalTo(debit)).mockResolvedValue({ ...account, cents: 300 });
  await unit.withdraw(1, 200);
  expect(prisma.entry.create).toHaveBeenCalledExactlyOnceWith({
    data: { accountId: 1, cents: -200 },
  });
});

test('refuses an overdraft', async () => {
  const { unit, prisma } = await build();
  prisma.account.update.calledWith(equalTo(debit)).mockResolvedValue({ ...account, cents: -1 });
  await expect(unit.withdraw(1, 200)).rejects.toThrow('Not enough');
});
