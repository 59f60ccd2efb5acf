import { Archive } from './archive.js';
import { Archive as Namesake } from './namesake.js';

export const isArchive = (value: unknown) => value instanceof Archive;
export const isNamesake = (value: unknown) => value instanceof Namesake;

export function standalone() {
  class Tally {}
  return [new Tally()].every((each) => each instanceof Tally);
}
