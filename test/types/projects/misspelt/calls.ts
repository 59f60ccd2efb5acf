// Each line with a misspelt `label` must fail to compile, with an error that names the member.
import { Arg, fromPartial, type Mock } from 'mockwire';
import type { Repository } from 'typeorm';
import type { Prisma, PrismaClient, Tag } from '../../../prisma/generated/client.js';

declare const db: Mock<PrismaClient>;
db.verify((x) => x.tag.findMany(Arg.partial({ where: { lable: 'a' } })));
db.verify((x) => x.tag.findMany(Arg.partial({ take: 1, lable: 'a' })));
db.verify((x) => x.tag.findMany(Arg.partial({ lable: 'a' })));
db.verify((x) => x.tag.findMany(Arg.partial({ where: { OR: [{ lable: 'a' }] } })));
db.verify((x) => x.pet.findMany(Arg.partial({ where: { keeper: { is: { lable: 'a' } } } })));
db.verify((x) => x.tag.findMany(fromPartial({ where: { lable: 'a' } })));
db.verify((x) => x.tag.findMany({ where: fromPartial({ lable: 'a' }) }));
db.verify((x) => x.tag.create(Arg.partial<Prisma.TagCreateArgs>({ data: { lable: 'a' } })));
db.setup((x) => x.tag.findFirst(Arg.any())).resolves(fromPartial({ lable: 'a' }));
db.setup((x) => x.tag.findMany(Arg.any())).resolves([fromPartial({ id: 1, lable: 'a' })]);

declare const tags: Mock<Repository<Tag>>;
tags.verify((x) => x.find(Arg.partial({ where: { lable: 'a' } })));

declare const shop: Mock<{ put(item: { id: number; tag: Tag }): { tag: Tag } }>;
shop.verify((x) => x.put(Arg.partial({ lable: 'a' })));
shop.verify((x) => x.put(Arg.partial({ id: 1, lable: 'a' })));
shop.verify((x) => x.put(Arg.partial({ tag: { lable: 'a' } })));
shop.setup((x) => x.put(Arg.any())).returns(fromPartial({ tag: { lable: 'a' } }));
