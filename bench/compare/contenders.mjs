/** The programs in programs/contenders, in the order of the tables. */
export const CONTENDERS = [
  'mockwire-reflection',
  'mockwire-known-type',
  'mockwire-vitest',
  'mockwire-ts-mockito',
  'suites',
  'nest-use-mocker',
  'vitest-mock-extended',
  'golevelup',
  'ts-mockito',
  'hand-written',
];
