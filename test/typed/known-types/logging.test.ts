import type { Logger as NestLogger, LoggerService } from '@nestjs/common';
import { Mocker } from 'mockwire';
import { addLogger } from 'mockwire/logging';
import type { Logger as Pino } from 'pino';
import { expect, test } from 'vitest';
import type { Logger as Winston } from 'winston';

interface AppLogger {
  info(message: string, detail: string): void;
}
interface Toasts {
  info(message: string): void;
}

class Job {
  constructor(
    readonly pino: Pino,
    readonly winston: Winston,
    readonly service: LoggerService,
    readonly nest: NestLogger,
    readonly out: Console,
    readonly own: AppLogger,
    readonly toasts: Toasts,
  ) {}
}

test('each declared type gets its own conventions', () => {
  using mocker = new Mocker();
  const logs = addLogger(mocker);
  const job = mocker.createInstance(Job);
  job.pino.info('pino %o', { a: 1 });
  job.winston.info('winston', new Error('boom'));
  job.service.log('service', 'Context');
  job.nest.log('nest', 'Context');
  job.out.log('console', { a: 1 });
  job.own.info('own', 'detail');
  job.toasts.info('toast');

  expect(logs.entries.map((entry) => entry.message)).toEqual([
    'pino {"a":1}',
    'winston boom',
    'service',
    'nest',
    'console { a: 1 }',
    'own detail',
  ]);
});

test('a type argument serves that type alone', () => {
  using mocker = new Mocker();
  const logs = addLogger<Toasts>(mocker);
  const job = mocker.createInstance(Job);
  job.toasts.info('toast');
  job.own.info('own', 'detail');
  expect(logs.entries.map((entry) => entry.message)).toEqual(['toast']);
});
