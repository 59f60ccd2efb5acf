export interface User {
  id: number;
}
export interface Order {
  total: number;
}
export interface Store<T> {
  find(id: number): Promise<T>;
}
export type Reader<T, Key = string> = { read(key: Key): T };
export type Clock = () => Date;
export type Status = 'open' | 'paid';
export enum Color {
  Red,
  Blue,
}
export class Mailer {
  send() {}
}
export default class Printer {
  print() {}
}
export declare namespace Inner {
  interface User {
    id: number;
  }
}
