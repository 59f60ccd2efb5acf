import { Mocker, type Class, type Key, type Token } from 'mockwire';

/** What a real container and a mocker are both given: a token, its value, and a name or tag. */
export interface Binding {
  token: Token;
  value: unknown;
  name?: string;
  tag?: [string, Key];
}

export class Database {}
export class Clock {}
export interface Mailer {
  send(): void;
}

/** Values that say where they came from, so that instances can be compared field by field. */
export const COMMON: Binding[] = [
  { token: Database, value: 'the database' },
  { token: Clock, value: 'the clock' },
  { token: 'mailer', value: 'the mailer' },
  { token: 'other', value: 'the other' },
];

export function mockerWith(bindings: readonly Binding[]) {
  // Like a real container, it gets all bindings, whichever the class takes.
  const mocker = new Mocker().allow('UNUSED_REGISTRATION');
  for (const { token, value, name, tag } of bindings)
    mocker.addType(token, { useValue: value, key: name ?? tag?.[1] });
  return mocker;
}

export const fieldsOf = (instance: unknown): Record<string, unknown> => ({
  ...(instance as object),
});

export const mocked = (cls: Class, bindings = COMMON) =>
  fieldsOf(mockerWith(bindings).createInstance(cls));
