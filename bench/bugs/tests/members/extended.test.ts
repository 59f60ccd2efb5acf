import { expect, test } from 'vitest';
import { mock, mockDeep } from 'vitest-mock-extended';
import { equalTo } from '../equal-to.mjs';
import { Departure, Member } from './src/entities.js';
import { MembersService } from './src/members.service.js';
import type { DataSource, EntityManager, Repository } from 'typeorm';

const ada = { id: 1, email: 'ada@example.org', active: true };

async function build() {
  const [members, source, manager] = [
    mock<Repository<Member>>(),
    mockDeep<DataSource>(),
    mock<EntityManager>(),
  ];
  source.transaction.mockImplementation((work) => work(manager));
  return { unit: new MembersService(members, source), members, manager };
}

test('a new address joins', async () => {
  const { unit, members } = await build();
  members.save.mockResolvedValue(ada);
  expect(await unit.join(ada.email)).toBe(ada);
  expect(members.save).toHaveBeenCalledExactlyOnceWith({ email: ada.email, active: true });
});

test('a known address is refused', async () => {
  const { unit, members } = await build();
  members.findOneBy.calledWith(equalTo({ email: ada.email })).mockResolvedValue(ada);
  await expect(unit.join(ada.email)).rejects.toThrow('is a member');
  expect(members.save).not.toHaveBeenCalled();
});

test('leaving writes both rows', async () => {
  const { unit, manager } = await build();
  await unit.leave(1);
  expect(manager.update).toHaveBeenCalledExactlyOnceWith(Member, 1, { active: false });
  expect(manager.insert).toHaveBeenCalledExactlyOnceWith(Departure, { memberId: 1 });
});
