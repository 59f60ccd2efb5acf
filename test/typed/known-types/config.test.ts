import type { ConfigService } from '@nestjs/config';
import { Mocker } from 'mockwire';
import { addConfig } from 'mockwire/config';
import { expect, test } from 'vitest';
import { errorOf } from '../../container/failure.js';

interface Options {
  retries: number;
  host: string;
  label?: string;
}

class Client {
  constructor(
    readonly options: Options,
    readonly config: ConfigService,
  ) {}
}

test('serves options by type argument, and a reader by its declared type', () => {
  const mocker = new Mocker();
  addConfig<Options>(mocker, { values: { retries: 2 } });
  addConfig(mocker, { values: { db: { port: 1 } } });
  const { options, config } = mocker.createInstance(Client);

  expect([options.retries, options.label, config.get('db.port')]).toEqual([2, undefined, 1]);
  expect(errorOf(() => options.host).code).toBe('CONFIG_VALUE_MISSING');
  expect(errorOf(() => mocker.dispose()).code).toBe('CONFIG_VALUE_MISSING');
});
