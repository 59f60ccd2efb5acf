import { BadRequestException, Injectable, NotFoundException } from '@nestjs/common';
import { PrismaService } from './prisma.service.js';

@Injectable()
export class AccountsService {
  constructor(private readonly prisma: PrismaService) {}

  async balance(id: number): Promise<number> {
    const account = await this.prisma.account.findUnique({ where: { id } });
    if (account === null) throw new NotFoundException(`No account ${id}`);
    return account.cents;
  }

  withdraw(id: number, cents: number): Promise<void> {
    return this.prisma.$transaction(async (tx) => {
      const account = await tx.account.update({
        where: { id },
        data: { cents: { decrement: cents } },
      });
      if (account.cents < 0) throw new BadRequestException('Not enough money');
      await tx.entry.create({ data: { accountId: id, cents: -cents } });
    });
  }
}
