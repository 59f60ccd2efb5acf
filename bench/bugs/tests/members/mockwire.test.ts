import { Arg, Times } from 'mockwire';
import type { EntityManager, Repository } from 'typeorm';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { Departure, Member } from './src/entities.js';
import { MembersService } from './src/members.service.js';

const ada = { id: 1, email: 'ada@example.org', active: true };

const test = mockerTest(MembersService);

test('a new address joins', async ({ component, mocker }) => {
  const members = mocker.getOrCreateMock<Repository<Member>>();
  members.setupAnyArgs('save').resolves(ada);
  expect(await component.join(ada.email)).toBe(ada);
  members.verify((x) => x.save({ email: ada.email, active: true }), Times.once);
});

test('a known address is refused', async ({ component, mocker }) => {
  const members = mocker.getOrCreateMock<Repository<Member>>();
  members.setup((x) => x.findOneBy({ email: ada.email })).resolves(ada);
  await expect(component.join(ada.email)).rejects.toThrow('is a member');
  members.verify((x) => x.save(Arg.any()), Times.never);
});

test('leaving writes both rows', async ({ component, mocker }) => {
  await component.leave(1);
  mocker.verify<EntityManager>((x) => x.update(Member, 1, { active: false }), Times.once);
  mocker.verify<EntityManager>((x) => x.insert(Departure, { memberId: 1 }), Times.once);
});
