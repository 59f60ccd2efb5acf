import { inspect } from 'node:util';
import { invalidArgument } from '../../support/errors.js';

/** The levels that every library's own are mapped to. */
export type LogLevel = 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal';

/** One thing that was logged. */
export interface LogEntry {
  readonly level: LogLevel;
  /** With its placeholders filled in. */
  readonly message: string;
  /** The bindings of child loggers and the call's own fields, as they were at the call. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** The error that was passed, or the stack that was passed in its place. */
  readonly error: unknown;
  /** Nest's context. */
  readonly context: string | undefined;
}

export const LEVELS: readonly LogLevel[] = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];

/** The level of each logging method. */
export const METHODS: ReadonlyMap<string, LogLevel> = new Map<string, LogLevel>([
  ...LEVELS.map((level) => [level, level] as const),
  ['silly', 'trace'],
  ['verbose', 'trace'],
  ['http', 'info'],
  ['log', 'info'],
]);

export function checkLevel(owner: string, level: unknown): asserts level is LogLevel {
  if (LEVELS.includes(level as LogLevel)) return;
  const mapped = METHODS.get(level as string);
  throw invalidArgument(
    `${owner} has no level ${inspect(level)}. ` +
      (mapped ? `Those calls are recorded as '${mapped}'.` : `It takes: ${LEVELS.join(', ')}.`),
  );
}

export function describeEntry({ level, message, fields, error, context }: LogEntry): string {
  const parts = [`${level}:`];
  if (context !== undefined) parts.push(`[${context}]`);
  parts.push(message);
  if (Object.keys(fields).length > 0) parts.push(inspect(fields, { breakLength: Infinity }));
  if (error !== undefined) parts.push(`(${inspect(error).split(/\n|\\n/, 1)[0]})`);
  return parts.join(' ');
}
