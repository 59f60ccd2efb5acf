import type { ParserOptions, SerializerOptions } from '@electric-sql/pglite';
import { loadPGlite } from './peers.js';

/** A parameter as `pg` sends it: by its JavaScript type, whatever the column's. */
export function toText(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  if (typeof value !== 'object') return (value as string | number).toString();
  if (ArrayBuffer.isView(value)) {
    return `\\x${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('hex')}`;
  }
  if (value instanceof Date) return localTime(value);
  if (Array.isArray(value)) return `{${value.map(element).join()}}`;
  const custom = value as { toPostgres?(prepare: typeof toText): unknown };
  return custom.toPostgres ? toText(custom.toPostgres(toText)) : JSON.stringify(value);
}

function element(value: unknown): string {
  const text = toText(value);
  if (text === null) return 'NULL';
  return Array.isArray(value) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function localTime(date: Date): string {
  const offset = -date.getTimezoneOffset();
  const clock = (minutes: number): string => new Date(minutes * 60_000).toISOString().slice(11, 16);
  const local = new Date(date.getTime() + offset * 60_000).toISOString().slice(0, -1);
  return `${local}${offset < 0 ? '-' : '+'}${clock(Math.abs(offset))}`;
}

/** Stops PGlite from converting parameters a second time. */
export const AS_TEXT: SerializerOptions = new Proxy({}, { get: () => String });

let parsers: ParserOptions | undefined;

/** Where `pg` reads a value otherwise than PGlite does. */
export function pgParsers(): ParserOptions {
  if (parsers) return parsers;
  const { types } = loadPGlite();
  const bytes = (text: string): Buffer => Buffer.from(text.slice(2), 'hex');
  const day = (text: string): Date | number =>
    text.endsWith('infinity') ? Number(text.replace('i', 'I')) : new Date(`${text}T00:00:00`);
  const scalars = [
    [types.INT8, 1016, String],
    [types.BYTEA, 1001, bytes],
    [types.DATE, 1182, day],
  ] as const;
  parsers = {};
  for (const [type, arrayType, parse] of scalars) {
    parsers[type] = parse;
    parsers[arrayType] = (text) => types.arrayParser(text, parse, arrayType) as unknown;
  }
  return parsers;
}
