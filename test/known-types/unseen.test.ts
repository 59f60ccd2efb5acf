// What a stand-in has not recorded must not pass for something that did not happen.
import { Logger } from '@nestjs/common';
import { Mocker, Times } from 'mockwire';
import { addCredential } from 'mockwire/azure';
import { addFileSystem } from 'mockwire/fs';
import { addHttp } from 'mockwire/http';
import { addLogger } from 'mockwire/logging';
import { expect, test } from 'vitest';
import { errorOf } from '../container/failure.js';

class Plain {
  readonly logger = new Logger(Plain.name);
}

test("a constructor's entries are captured, and Nest's Logger is left as it was", () => {
  class Cache extends Plain {
    constructor() {
      super();
      this.logger.warn('no size given');
    }
  }
  const before = Object.getOwnPropertyDescriptors(Logger.prototype);
  const mocker = new Mocker();
  const logs = addLogger(mocker);
  mocker.createInstance(Cache);

  logs.verifyLogged('warn', 'no size', Times.once);
  expect(errorOf(() => logs.verifyLogged('warn', Times.never)).code).toBe('VERIFICATION_FAILED');
  expect(Object.getOwnPropertyDescriptors(Logger.prototype)).toEqual(before);
});

const shared = new Logger();
test.for([
  class StaticField {
    static readonly logger = shared;
  },
  class PrivateField {
    readonly #logger = new Logger();
    run = () => this.#logger.warn('late');
  },
  class StaticCall extends Plain {
    run = () => Logger.warn('late');
  },
])('a limit on entries is refused beside %o', (type) => {
  const mocker = new Mocker();
  const logs = addLogger(mocker);
  mocker.createInstance(Plain).logger.log('ready');
  logs.verifyLogged('warn', Times.never);

  mocker.createInstance<object>(type);
  logs.verifyLogged('info', 'ready');
  expect(errorOf(() => logs.verifyLogged('warn', Times.never))).toMatchObject({
    code: 'NOT_OBSERVABLE',
    message: expect.stringContaining(type.name),
  });
});

test('a default logger that an injected one replaces hides nothing', () => {
  class Courier {
    readonly logger: Logger;
    constructor(given?: Logger) {
      this.logger = given ?? new Logger();
    }
  }
  const mocker = new Mocker();
  const logs = addLogger(mocker);
  mocker.createInstance(Courier, { inject: [Logger] }).logger.log('sent');

  logs.verifyLogged('info', 'sent', Times.once);
});

test('a logged URL or byte array stays as it was', () => {
  const mocker = new Mocker();
  const logs = addLogger(mocker, 'log');
  const [url, bytes] = [new URL('https://shop.test/?key=secret'), Uint8Array.of(1)];
  mocker.getObject<Console>('log').info('sent', { url, query: url.searchParams, bytes });
  url.searchParams.delete('key');
  bytes.fill(0);

  expect(Object.values(logs.entries[0].fields).map(String)).toEqual([
    'https://shop.test/?key=secret',
    'key=secret',
    '1',
  ]);
});

test('the files show a symbolic link', () => {
  const files = addFileSystem(new Mocker(), { files: { '/site/v2': 'new' } });
  files.fs.symlinkSync('/site/v2', '/site/current');
  expect(files.toJSON({ under: '/site' })).toEqual({ current: { symlink: '/site/v2' }, v2: 'new' });
});

test("a filter on one of the transport's headers is refused, unless the code set it", async () => {
  const http = addHttp(new Mocker());
  http.whenRequest('GET', '/*').status(204);
  await http.fetch('https://shop.test/a');
  await http.fetch('https://shop.test/b', { headers: { 'accept-encoding': 'br' } });

  const never = () =>
    http.verifyRequest('GET', '/a', { headers: { Host: 'shop.test' } }, Times.never);
  expect(errorOf(never).code).toBe('NOT_OBSERVABLE');
  http.verifyRequest('GET', '/b', { headers: { 'accept-encoding': 'br' } }, Times.once);
});

test('a token that is requested after the check is a late call', async () => {
  const mocker = new Mocker({ behavior: { doubts: 'fail' } });
  const handle = addCredential(mocker);
  const { credential } = handle;
  const work = Promise.resolve().then(() => credential.getToken('vault'));
  handle.verifyRequested('vault', Times.never);
  await work;

  await expect(mocker.disposeAsync()).rejects.toMatchObject({ code: 'LATE_CALL' });
});
