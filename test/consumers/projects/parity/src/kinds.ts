export enum Colour {
  Red = 'red',
}
export enum Level {
  Low,
}
export const enum Size {
  Large = 3,
}
export interface Port {
  open(): void;
}
export type Id = string;
export type Handler = () => void;
export type Ids = Id[];
export class Clock {
  now(): number {
    return 1;
  }
}
export class Ledger {}
export const marked = (): any => () => {};
