import type { Class } from '../token.js';
import { inversifyReader } from './inversify.js';
import { nestReader } from './nest.js';
import type { ClassInjections, DependencyReader } from './reader.js';

const readers: DependencyReader[] = [inversifyReader, nestReader];

/** What every library that decorated this very class says about it. */
export function readInjections(cls: Class): ClassInjections[] {
  return readers.flatMap((reader) => reader.read(cls) ?? []);
}
