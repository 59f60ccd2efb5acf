import { ConflictException, Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { DataSource, Repository } from 'typeorm';
import { Departure, Member } from './entities.js';

@Injectable()
export class MembersService {
  constructor(
    @InjectRepository(Member) private readonly members: Repository<Member>,
    private readonly dataSource: DataSource,
  ) {}

  async join(email: string): Promise<Member> {
    if (await this.members.findOneBy({ email }))
      throw new ConflictException(`${email} is a member`);
    return this.members.save({ email, active: true });
  }

  search(domain: string): Promise<Member[]> {
    return this.members
      .createQueryBuilder('member')
      .where('member.email LIKE :pattern', { pattern: `%@${domain}` })
      .orderBy('member.email')
      .getMany();
  }

  leave(id: number): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      await manager.update(Member, id, { active: false });
      await manager.insert(Departure, { memberId: id });
    });
  }
}
