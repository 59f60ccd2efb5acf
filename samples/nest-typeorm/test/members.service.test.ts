import { ConflictException } from '@nestjs/common';
import { Arg, Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import type { EntityManager } from 'typeorm';
import { expect } from 'vitest';
import { Departure, Member } from '../src/entities.js';
import { MembersService } from '../src/members.service.js';

const test = mockerTest(MembersService);
const ada = { id: 1, email: 'ada@example.org', active: true } as const;

test('a new address joins', async ({ component, mockOf }) => {
  const members = mockOf('members');
  members.setup((x) => x.save({ email: ada.email, active: true })).resolves(ada);

  expect(await component.join(ada.email)).toBe(ada);
});

test('a known address is refused', async ({ component, mockOf }) => {
  const members = mockOf('members');
  members.setup((x) => x.findOneBy({ email: ada.email })).resolves(ada);

  await expect(component.join(ada.email)).rejects.toThrow(ConflictException);
  members.verifyAnyArgs('save', Times.never);
});

test('a search gives the rows of its query', async ({ component, mockOf }) => {
  const members = mockOf('members');
  members.setup((x) => x.createQueryBuilder('member').getMany()).resolves([ada]);

  expect(await component.search('example.org')).toEqual([ada]);
  members.verify((x) =>
    x.createQueryBuilder('member').where(Arg.any(), { pattern: '%@example.org' }),
  );
});

test('leaving writes both rows in one transaction', async ({ component, mocker }) => {
  await component.leave(1);

  mocker.verify<EntityManager>((x) => x.update(Member, 1, { active: false }), Times.once);
  mocker.verify<EntityManager>((x) => x.insert(Departure, { memberId: 1 }), Times.once);
});
