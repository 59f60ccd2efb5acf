import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { ConsoleLogger, Logger } from '@nestjs/common';
import { Mocker, Times } from 'mockwire';
import { addLogger } from 'mockwire/logging';
import { InjectPinoLogger, PinoLogger } from 'nestjs-pino';
import pino from 'pino';
import { describe, expect, test, vi } from 'vitest';
import winston from 'winston';
import { errorOf, failure } from '../container/failure.js';

const boom = new Error('boom');

function setUp(options = {}, token: any = 'log') {
  const mocker = new Mocker({ preset: 'strict' });
  const logs = addLogger(mocker, token, options);
  return { mocker, logs, logger: mocker.getObject<any>(token) };
}

const cases = (...calls: ((logger: any) => unknown)[]) =>
  calls.map((call) => [String(call).replaceAll(/\s+/g, ' '), call] as const);

describe('against the real library', () => {
  test.each(
    cases(
      (l) => l.info('a %s %d %i %j %o %% %s', 'x', '2', 2.7, { a: 1 }, 'q'),
      (l) => l.info('spare', 'dropped', { a: 1 }),
      (l) => l.info('%x %s %d %s', 1, 2, null, undefined),
      (l) => l.info('100%%'),
      (l) => l.warn({ id: 1 }, 'try %d', 2),
      (l) => l.warn({ msg: 'inside', id: 1 }),
      (l) => l.debug({ id: 1 }),
      (l) => l.trace(null, 'after null'),
      (l) => l.info(42),
      (l) => l.error(boom),
      (l) => l.fatal(boom, 'over'),
      (l) => l.error({ err: boom, id: 1 }),
      (l) => l.child({ a: 1 }, { msgPrefix: '> ' }).child({ b: 2 }).info({ a: 3 }, 'x'),
      (l) => l.error({ error: boom, gone: undefined, seen: new Set([1]) }, 'under another key'),
      (l) => l.error('after the message', boom),
      (l) => l.child({}, { level: 'warn' }).info('hidden'),
      (l) => (
        (l.level = 'warn'),
        l.error({ on: ['info', 'warn'].map((x) => l.isLevelEnabled(x)) })
      ),
      (l) => (l.setBindings({ a: 1 }), l.info(l.child({ b: 2 }).bindings())),
    ),
  )('pino: %s', (_, call) => {
    const lines: any[] = [];
    const formatters = { level: (level: string) => ({ level }) };
    const options = { level: 'trace', base: null, timestamp: false, formatters };
    call(pino(options, { write: (line) => void lines.push(JSON.parse(line)) }));
    const { logs, logger } = setUp({ style: 'pino' });
    call(logger);

    expect(
      logs.entries.map((e) => [
        e.level,
        e.message,
        { ...e.fields, err: undefined },
        (e.error as any)?.message,
      ]),
    ).toEqual(
      lines.map(({ level, msg = '', err, ...rest }) => [level, String(msg), rest, err?.message]),
    );
  });

  test.each(
    cases(
      (l) => l.info('plain', { id: 1 }, { more: 2 }),
      (l) => l.info('%s of %d', 'one', 2, { id: 1 }),
      (l) => l.info('%j', { id: 1 }),
      (l) => l.log('warn', 'try %d', 2),
      (l) => l.log({ level: 'error', message: 'info object', id: 1 }),
      (l) => l.log('warn', { message: 'object', id: 1 }),
      (l) => l.warn({ message: 'object', id: 1 }),
      (l) => l.error('failed:', boom),
      (l) => l.error(new Error('alone')),
      (l) => l.child({ a: 1, b: 1 }).debug('x', { b: 2 }),
      (l) => ((l.defaultMeta = { app: 'shop' }), l.child({ a: 1 }).info('x').warn('y')),
      (l) => (
        (l.level = 'verbose'),
        l.info('on', { on: [l.isDebugEnabled(), l.isVerboseEnabled()] })
      ),
    ),
  )('winston: %s', async (_, call) => {
    const lines: any[] = [];
    const stream = new Writable({
      write: (line, _e, done) => (lines.push(JSON.parse(line)), done()),
    });
    const { combine, errors, splat, json } = winston.format;
    const transports = [new winston.transports.Stream({ stream })];
    call(
      winston.createLogger({
        level: 'silly',
        format: combine(errors(), splat(), json()),
        transports,
      }),
    );
    await new Promise(setImmediate);
    const { logs, logger } = setUp({}, winston.Logger);
    call(logger);

    expect(lines).not.toEqual([]);
    expect(logs.entries.map((e) => [e.level, e.message, e.fields])).toEqual(
      lines.map(({ level, message, stack: _stack, ...rest }) => [level, message, rest]),
    );
  });

  test.each(
    cases(
      (l) => l.log('plain'),
      (l) => l.warn('no %s here', 'Orders'),
      (l) => l.debug('one', 'two', { id: 1 }, 'Orders'),
      (l) => l.verbose(() => 'lazy'),
      (l) => l.error('failed', 'Orders'),
      (l) => l.error('failed', boom.stack),
      (l) => l.error('failed', 'any stack', 'Orders'),
      (l) => l.error('failed', undefined, 'Orders'),
      (l) => l.fatal('failed', { id: 1 }, boom.stack),
      (l) => l.error('failed', boom, 'Orders'),
      (l) => l.error(boom),
      (l) => (l.setContext('Set'), l.log('a'), l.log('b', 'Own'), l.resetContext(), l.log('c')),
      (l) => (l.setLogLevels(['debug', 'warn']), l.log('a'), l.debug('b'), l.error('c')),
    ),
  )('Nest: %s', (_, call) => {
    const lines: any[] = [];
    const spies = (['log', 'error'] as const).map((name) =>
      vi.spyOn(console, name).mockImplementation((line) => void lines.push(JSON.parse(line))),
    );
    call(new ConsoleLogger({ json: true, forceConsole: true }));
    for (const spy of spies) spy.mockRestore();
    const { logs, logger } = setUp({}, ConsoleLogger);
    call(logger);

    const levels: any = { log: 'info', verbose: 'trace' };
    expect(lines).not.toEqual([]);
    expect(
      logs.entries.map((e) => [
        e.level,
        e.message,
        e.context,
        e.fields,
        (e.error as any)?.stack ?? e.error,
      ]),
    ).toEqual(
      lines.map((l) => [
        levels[l.level] ?? l.level,
        l.message,
        l.context,
        l.params ?? {},
        l.error?.stack ?? l.stack,
      ]),
    );
  });

  test.each(
    cases(
      (l) => l.log('%s is %d', 'a', 1, { id: 1 }, 'more'),
      (l) => l.log('warn', 'is not a level here'),
      (l) => l.warn({ id: 1 }, [2]),
      (l) => l.assert(false, 'no %s', 'way'),
    ),
  )('console: %s', (_, call) => {
    let printed = '';
    call(new Console(new Writable({ write: (text, _e, done) => ((printed += text), done()) })));
    const { logs, logger } = setUp({}, Console);
    call(logger);
    expect(logs.entries.map((e) => `${e.message}\n`)).toEqual([printed]);
  });
});

test.each([
  [
    (l: any) => l.warn({ id: 1 }, 'try %d', 2),
    { level: 'warn', message: 'try 2', fields: { id: 1 } },
  ],
  [
    (l: any) => l.warn('try %d', 2, { id: 1 }),
    { level: 'warn', message: 'try 2', fields: { id: 1 } },
  ],
  [(l: any) => l.log('warn', 'try'), { level: 'warn', message: 'try', fields: {} }],
  [
    (l: any) => l.log({ level: 'warn', message: 'x', a: 1 }),
    { level: 'warn', message: 'x', fields: { a: 1 } },
  ],
  [(l: any) => l.log('error'), { level: 'info', message: 'error', fields: {} }],
  [(l: any) => l.log('a', 'b', 3), { level: 'info', message: 'a b 3', fields: {} }],
  [(l: any) => l.error('x', boom), { level: 'error', message: 'x', fields: {}, error: boom }],
  [(l: any) => l.error(boom), { level: 'error', message: 'boom', fields: {}, error: boom }],
  [
    (l: any) => l.error('x', boom.stack),
    { level: 'error', message: 'x', fields: {}, error: boom.stack },
  ],
])('a logger of unknown make takes %s', (call, entry) => {
  const { logs, logger } = setUp();
  call(logger);
  expect(logs.entries).toEqual([entry]);
});

test('verifies by level, text and count', () => {
  const { logs, logger } = setUp();
  logger.warn('retry 1 (a.b)');
  logger.warn('retry 2', { id: 7 });

  logs.verifyLogged('warn', /retry/g, Times.exactly(2));
  logs.verifyLogged('warn', '(a.b)', Times.once);
  logs.verifyLogged('error', Times.never);
  for (const wrong of [
    () => logs.verifyLogged('warn', 'retry.'),
    () => logs.verifyLogged('warn', /retry/g, Times.once),
    () => logs.verifyLogged('warn', Times.never),
  ]) {
    expect(errorOf(wrong).code).toBe('VERIFICATION_FAILED');
  }
  expect(failure(() => logs.verifyLogged('info', /retry/))).toContain(
    'All entries:\n  warn: retry 1 (a.b)\n  warn: retry 2 { id: 7 }',
  );
});

test('a stack frame is not part of the message', () => {
  const { logs, logger } = setUp({ style: 'console' });
  logger.error('failed', boom);
  expect(logs.entries).toMatchObject([{ message: 'failed Error: boom', error: boom }]);
});

test('refuses what would pass by accident', () => {
  const { logs } = setUp();
  expect(failure(() => logs.verifyLogged('warning' as any, Times.never))).toContain(
    "no level 'warning'",
  );
  expect(failure(() => logs.verifyLogged('log' as any))).toContain("recorded as 'info'");
  expect(errorOf(() => logs.verifyLogged('warn', 0 as any)).code).toBe('INVALID_ARGUMENT');
  expect(errorOf(() => logs.verifyLogged('warn', 'x', 0 as any)).code).toBe('INVALID_TIMES');
  const unused = addLogger(new Mocker(), 'log');
  expect(errorOf(() => unused.verifyLogged('warn', Times.never)).code).toBe('MOCK_NOT_INJECTED');
  for (const options of [{ style: 'bunyan' }, { level: 'loud' }, { sink: 1 }, { sinks: [] }]) {
    expect(errorOf(() => setUp(options)).code).toBe('INVALID_ARGUMENT');
  }
});

test.each(
  cases(
    (l) => l.table([]),
    (l) => l.log('loud', 'x'),
    (l) => l.child({}, { redact: ['a'] }),
  ),
)('fails at the call and at dispose: %s', (_, call) => {
  const { mocker, logger } = setUp({ style: 'winston' });
  expect(errorOf(() => call(logger)).code).toBe('UNSUPPORTED_LOGGER_USE');
  expect(errorOf(() => mocker.dispose()).code).toBe('UNSUPPORTED_LOGGER_USE');
});

test('keeps fields as they were at the call', () => {
  const { logs, logger } = setUp();
  const order: any = { items: [1], tags: new Set(['a']) };
  order.self = order;
  logger.info({ order }, 'saved');
  order.items.push(2);
  order.tags.clear();
  expect(logs.entries[0]?.fields).toMatchObject({ order: { items: [1], tags: new Set(['a']) } });
});

test('mirrors enabled entries to the sink until dispose', () => {
  const seen: string[] = [];
  const { mocker, logger } = setUp({ level: 'info', sink: (e: any) => seen.push(e.message) });
  logger.debug('off');
  logger.info('on');
  mocker.dispose();
  logger.info('late');
  expect(seen).toEqual(['on']);
});

test('recognises classes by more than their name', () => {
  class AppLogger extends ConsoleLogger {}
  class AuditLogger {
    save() {}
  }
  using mocker = new Mocker();
  const logs = addLogger(mocker);
  for (const Class of [Logger, AppLogger]) {
    const logger = mocker.getObject<Logger | AppLogger>(Class);
    expect(logger).toBeInstanceOf(Class);
    logger.log('hello', Class.name);
  }
  mocker.getObject(AuditLogger).save();
  mocker.verify(AuditLogger, (x) => x.save());
  expect(logs.entries.map((e) => e.context)).toEqual(['Logger', 'AppLogger']);
});

describe('a Nest logger that the class makes itself', () => {
  const common = new Logger('Common');
  class Importer {
    private readonly logger = new Logger(Importer.name);
    readonly common = common;
    run() {
      this.logger.error('failed', boom.stack);
      this.common.warn('shared');
    }
  }

  test('is captured for each mocker alone', () => {
    const [first, second] = [new Mocker(), new Mocker()];
    const [logs, others] = [addLogger(first), addLogger(second)];
    const importer = first.createInstance(Importer);
    second.createInstance(Importer);
    importer.run();

    expect(logs.entries).toMatchObject([
      { level: 'error', message: 'failed', context: 'Importer', error: boom.stack },
      { level: 'warn', message: 'shared', context: 'Common' },
    ]);
    expect(errorOf(() => logs.verifyLogged('warn', Times.never)).code).toBe('VERIFICATION_FAILED');
    others.verifyLogged('warn', Times.never);
    expect(importer.common).toBeInstanceOf(Logger);
    expect(Object.hasOwn(common, 'localInstance')).toBe(false);
  });
});

test("nestjs-pino's logger says what the real one does", () => {
  class Importer {
    constructor(@InjectPinoLogger('Importer') readonly logger: PinoLogger) {}
  }
  const act = (logger: PinoLogger) => {
    logger.info('row %d', 1, { dropped: true });
    logger.error('failed', boom);
    logger.setContext('Other');
    logger.warn({ id: 1 }, 'odd');
  };
  const lines: any[] = [];
  const stream = { write: (line: string) => void lines.push(JSON.parse(line)) };
  const real = new PinoLogger({ pinoHttp: [{ base: null, timestamp: false }, stream] });
  real.setContext('Importer');
  act(real);
  const mocker = new Mocker();
  const logs = addLogger(mocker);
  act(mocker.createInstance(Importer).logger);

  expect(
    logs.entries.map((e) => ({ msg: e.message, context: e.context, err: e.error, ...e.fields })),
  ).toEqual(lines.map(({ level: _level, ...line }) => line));
  mocker.getObject(PinoLogger).error('by class', boom);
  expect(logs.entries.at(-1)).toMatchObject({ message: 'by class', error: undefined });
});
