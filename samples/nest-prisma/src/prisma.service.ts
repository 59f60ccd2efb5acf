import { Injectable } from '@nestjs/common';
import { PrismaClient } from '../prisma/generated/client.js';

@Injectable()
export class PrismaService extends PrismaClient {}
