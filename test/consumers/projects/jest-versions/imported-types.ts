import type { jest } from '@jest/globals';
import { asJest } from 'mockwire/jest';
import { format, loans, type Format, type Loans } from './types';

export const mockedObject: jest.Mocked<Loans> = asJest(loans);
export const mockedFunction: jest.Mocked<Format> = asJest(format);
