import { ConfigService } from '@nestjs/config';
import { Mocker, token } from 'mockwire';
import { addConfig } from 'mockwire/config';
import { afterEach, expect, test, vi } from 'vitest';
import { errorOf } from '../container/failure.js';

const data = () => ({
  db: { port: 0, name: '', ssl: false, user: null, hosts: [{ name: 'a' }], 'x.y': 1 },
  'db.port': 1,
  url: new URL('https://example.test/a'),
});
const paths =
  'db db.port db.name db.ssl db.user db.user.x db.hosts.0.name db.hosts[0].name db.hosts.length db.hosts.map db["x.y"] db.x.y db..ssl db. .db url.pathname toString constructor get nope.deep'.split(
    ' ',
  );

afterEach(() => vi.unstubAllEnvs());

function outcome(action: () => unknown) {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

test.each([...paths, '', Symbol('key')])('reads %s as ConfigService does', (path) => {
  using mocker = new Mocker({ preset: 'strict' });
  addConfig(mocker, { values: data() });
  const [ours, real]: any[] = [mocker.getObject(ConfigService), new ConfigService(data())];
  for (const method of ['get', 'getOrThrow']) {
    for (const rest of [[], [5], [null], [{ infer: true }], [0, { infer: true }], [{ a: 1 }]]) {
      expect(outcome(() => ours[method](path, ...rest))).toEqual(
        outcome(() => real[method](path, ...rest)),
      );
    }
  }
});

test('leaves the environment alone, and reports changes', () => {
  vi.stubEnv('SHOP_PORT', '1');
  class AppConfig extends ConfigService {
    get port() {
      return this.get('SHOP_PORT');
    }
  }
  using mocker = new Mocker();
  const config = addConfig(mocker);
  const service = mocker.getObject(AppConfig);
  const changes: unknown[] = [];
  service.changes$.subscribe((change) => changes.push(change));

  expect(service.port).toBeUndefined();
  service.set('SHOP_PORT', 2);
  config.set('SHOP_PORT', 3);
  expect([service.port, process.env.SHOP_PORT]).toEqual([3, '1']);
  expect(changes).toEqual([
    { path: 'SHOP_PORT', oldValue: undefined, newValue: 2 },
    { path: 'SHOP_PORT', oldValue: 2, newValue: 3 },
  ]);
});

test('merges values over defaults, and changes neither', () => {
  const defaults = { retry: { count: 3, wait: 10 }, hosts: ['a', 'b'] };
  const OPTIONS = token<typeof defaults>('options');
  using mocker = new Mocker();
  const config = addConfig(mocker, OPTIONS, {
    defaults,
    values: { retry: { count: 0 }, hosts: ['c'] },
  });
  const options = mocker.getObject(OPTIONS);
  const { retry } = options;

  expect(options).toEqual({ retry: { count: 0, wait: 10 }, hosts: ['c'] });
  config.set('retry.wait', 20);
  expect([retry.wait, config.values.retry.wait, defaults.retry.wait]).toEqual([20, 20, 10]);
});

test('a token with no type is an object and a reader', () => {
  using mocker = new Mocker();
  addConfig(mocker, 'config', { values: { db: { port: 1 } } });
  const config = mocker.getObject<any>('config');
  expect([config.db.port, config.getOrThrow('db.port')]).toEqual([1, 1]);
});

test('an options class keeps its getters', () => {
  class Smtp {
    host = 'mail';
    port = 25;
    get address() {
      return `${this.host}:${this.port}`;
    }
  }
  using mocker = new Mocker();
  addConfig(mocker, Smtp, { defaults: new Smtp(), values: { port: 587 } });
  expect(mocker.getObject(Smtp)).toBeInstanceOf(Smtp);
  expect(mocker.getObject(Smtp).address).toBe('mail:587');
});

test('refuses bad input and members that it lacks', () => {
  const mocker = new Mocker();
  expect(errorOf(() => addConfig(mocker, { port: 1 } as any)).code).toBe('INVALID_ARGUMENT');
  expect(errorOf(() => addConfig(mocker, { values: [] })).code).toBe('INVALID_ARGUMENT');
  const config = addConfig(mocker);
  expect(errorOf(() => config.set('__proto__.x', 1)).code).toBe('INVALID_ARGUMENT');
  expect(errorOf(() => mocker.getObject(ConfigService).setEnvFilePaths([])).code).toBe(
    'UNSUPPORTED_CONFIG_USE',
  );
  expect(errorOf(() => mocker.dispose()).code).toBe('UNSUPPORTED_CONFIG_USE');
});
