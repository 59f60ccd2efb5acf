import { GoneException, NotFoundException } from '@nestjs/common';
import { Note } from '../data/note';

export const missing = () => new GoneException(new Note(), { cause: new NotFoundException() });
