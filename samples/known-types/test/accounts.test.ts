import { Mocker } from 'mockwire';
import { addDatabase } from 'mockwire/database';
import { expect, test, vi } from 'vitest';
import { Accounts, SCHEMA } from '../src/accounts.js';

// The first test starts PostgreSQL.
vi.setConfig({ testTimeout: 60_000 });

const schema = [SCHEMA, `insert into accounts values ('ann', 100), ('bob', 0)`];
const balances = 'select balance from accounts order by name';

test('moves the money', async () => {
  using mocker = new Mocker();
  const db = await addDatabase(mocker, { schema });

  await mocker.createInstance(Accounts).transfer('ann', 'bob', 30);

  expect((await db.query(balances)).rows).toEqual([{ balance: 70 }, { balance: 30 }]);
});

test('takes the credit back when the debit is refused', async () => {
  using mocker = new Mocker();
  const db = await addDatabase(mocker, { schema });

  const transfer = mocker.createInstance(Accounts).transfer('ann', 'bob', 500);

  await expect(transfer).rejects.toMatchObject({ code: '23514' });
  expect((await db.query(balances)).rows).toEqual([{ balance: 100 }, { balance: 0 }]);
});
