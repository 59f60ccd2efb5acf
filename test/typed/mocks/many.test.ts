import { Arg, Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import type { PrismaClient } from '../../prisma/generated/client.js';

test("a query tries few of a table's setups, also where none answers it", async () => {
  const prisma = new Mocker().createStandaloneMock<PrismaClient>();
  let tried = 0;
  const label = Arg.is<string>(() => ++tried > 0);
  for (let id = 0; id < 100; id++)
    prisma.setup((x) => x.tag.findUnique({ where: { label, id } })).resolves({ id, label: 'a' });

  const find = (id: number) => prisma.instance.tag.findUnique({ where: { label: 'a', id } });
  expect(await find(0)).toEqual({ id: 0, label: 'a' });
  expect(await find(100)).toBeNull();
  expect(tried).toBeLessThan(5);
  prisma.verify((x) => x.tag.findUnique({ where: { label, id: 100 } }), Times.once);
});
