import { Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { AccountsService } from './src/accounts.service.js';
import { PrismaService } from './src/prisma.service.js';

const account = { id: 1, owner: 'ada', cents: 500 };
const debit = { where: { id: 1 }, data: { cents: { decrement: 200 } } };

const test = mockerTest(AccountsService);

test('gives the balance', async ({ component, mocker }) => {
  mocker
    .getOrCreateMock(PrismaService)
    .setup((x) => x.account.findUnique({ where: { id: 1 } }))
    .resolves(account);
  expect(await component.balance(1)).toBe(500);
});

test('refuses an unknown account', async ({ component }) => {
  await expect(component.balance(2)).rejects.toThrow('No account 2');
});

test('books a withdrawal', async ({ component, mocker }) => {
  const prisma = mocker.getOrCreateMock(PrismaService);
  prisma.setup((x) => x.account.update(debit)).resolves({ ...account, cents: 300 });
  await component.withdraw(1, 200);
  prisma.verify((x) => x.entry.create({ data: { accountId: 1, cents: -200 } }), Times.once);
});

test('refuses an overdraft', async ({ component, mocker }) => {
  mocker
    .getOrCreateMock(PrismaService)
    .setup((x) => x.account.update(debit))
    .resolves({ ...account, cents: -1 });
  await expect(component.withdraw(1, 200)).rejects.toThrow('Not enough');
});
