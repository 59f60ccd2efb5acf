import { isTokenCredential, type TokenCredential } from '@azure/core-auth';
import type { PagedAsyncIterableIterator } from '@azure/core-paging';
import {
  bearerTokenAuthenticationPolicy,
  createEmptyPipeline,
  createHttpHeaders,
  createPipelineRequest,
} from '@azure/core-rest-pipeline';
import { HttpRequest, InvocationContext } from '@azure/functions';
import { Mocker, Times, token } from 'mockwire';
import {
  addCredential,
  createHttpRequest,
  createInvocationContext,
  createPages,
} from 'mockwire/azure';
import { expect, test } from 'vitest';

const CREDENTIAL = token<TokenCredential>('Credential');
const code = (code: string) => expect.objectContaining({ code });

/** A real pipeline whose transport answers in memory with the header that it was given. */
function sender(credential: TokenCredential) {
  const pipeline = createEmptyPipeline();
  pipeline.addPolicy(bearerTokenAuthenticationPolicy({ credential, scopes: 'vault' }));
  return async () => {
    const response = await pipeline.sendRequest(
      { sendRequest: async (request) => ({ request, status: 200, headers: createHttpHeaders() }) },
      createPipelineRequest({ url: 'https://vault.invalid' }),
    );
    return response.request.headers.get('authorization');
  };
}

async function all<T>(source: AsyncIterable<T>, found: T[] = []) {
  for await (const item of source) found.push(item);
  return found;
}

test('a real pipeline keeps a token until it expires, and sees a failure', async () => {
  const mocker = new Mocker();
  const auth = addCredential(mocker, CREDENTIAL);
  expect(() => auth.verifyRequested('vault', Times.never)).toThrow(code('MOCK_NOT_INJECTED'));
  expect(isTokenCredential(mocker.getObject(CREDENTIAL))).toBe(true);
  const send = sender(mocker.getObject(CREDENTIAL));

  expect([await send(), await send()]).toEqual(['Bearer token-1', 'Bearer token-1']);
  auth.verifyRequested('vault', Times.once);
  auth.expire();
  auth.failWith(new Error('signed out'));
  await expect(send()).rejects.toThrow('signed out');
  auth.recover();
  expect(await send()).toBe('Bearer token-2');

  expect(() => auth.verifyRequested('storage')).toThrow(/'storage'[^]*vault/);
  expect(() => auth.verifyRequested('vault', Times.once)).toThrow(code('VERIFICATION_FAILED'));
});

test('a credential class is recognised, and options and requests are kept', async () => {
  class CliCredential {
    getToken(_scope: string): Promise<unknown> {
      throw new Error('real');
    }
  }
  class Lexer {
    getToken() {}
  }
  const mocker = new Mocker();
  const auth = addCredential(mocker, { accessToken: 'abc', expiresIn: -1 });
  expect(mocker.getObject(CliCredential)).toBeInstanceOf(CliCredential);
  expect(await mocker.getObject(CliCredential).getToken('a')).toMatchObject({ token: 'abc' });
  expect(mocker.getObject(Lexer)).toBe(mocker.getRequiredMock(Lexer).instance);

  const { getToken } = auth.credential;
  const issued = await getToken(['b', 'c'], { tenantId: 't' });
  expect(issued.expiresOnTimestamp).toBeLessThan(Date.now());
  expect(auth.requests).toEqual([{ scopes: ['a'] }, { scopes: ['b', 'c'], tenantId: 't' }]);
  await expect(getToken('a', { abortSignal: AbortSignal.abort() })).rejects.toThrow('aborted');
  await expect(getToken([])).rejects.toEqual(code('INVALID_ARGUMENT'));
});

test('pages honour both sizes and resume from a token', async () => {
  const list = () => createPages([1, 2, 3, 4, 5], { pageSize: 3 });
  const typed: PagedAsyncIterableIterator<number> = list();
  expect(await all(typed)).toEqual([1, 2, 3, 4, 5]);
  expect(await all(list().byPage({ maxPageSize: 9 }))).toEqual([
    [1, 2, 3],
    [4, 5],
  ]);
  const pages = await all(list().byPage({ maxPageSize: 2 }));
  expect(pages).toEqual([[1, 2], [3, 4], [5]]);
  expect(pages[2].continuationToken).toBeUndefined();
  const { continuationToken } = pages[0];
  expect(await all(list().byPage({ continuationToken }))).toEqual([[3, 4, 5]]);
  expect(await all(createPages([]).byPage())).toEqual([[]]);
  for (const bad of [{ continuationToken: '2' }, { maxPageSize: 0 }]) {
    await expect(all(list().byPage(bad))).rejects.toEqual(code('INVALID_ARGUMENT'));
  }
});

test('pages take a shape, and can fail after their items', async () => {
  const shaped = createPages(['a', 'b'], {
    pageSize: 1,
    toPage: (blobs, next) => ({ blobs, next }),
  });
  expect(await all(shaped.byPage())).toEqual([
    { blobs: ['a'], next: expect.any(String) },
    { blobs: ['b'] },
  ]);
  expect(await all(shaped)).toEqual(['a', 'b']);

  const seen: number[] = [];
  await expect(all(createPages([1, 2], { thenFailWith: new Error('503') }), seen)).rejects.toThrow(
    '503',
  );
  expect(seen).toEqual([1, 2]);
});

test('the real context logs to verifiable entries', () => {
  const { context, logs } = createInvocationContext({ functionName: 'ship' });
  expect(context).toBeInstanceOf(InvocationContext);
  expect(context.functionName).toBe('ship');
  for (const method of ['trace', 'debug', 'log', 'info', 'warn'] as const)
    context[method]('n=%d', 1);
  const error = new Error('lost');
  context.error('failed', error);

  expect(logs.entries.map(({ level }) => level).join()).toBe('trace,debug,info,info,warn,error');
  expect(logs.entries[5].error).toBe(error);
  logs.verifyLogged('info', 'n=1', Times.exactly(2));
  expect(() => logs.verifyLogged('error', Times.never)).toThrow(code('VERIFICATION_FAILED'));
});

test('the real request carries its parts', async () => {
  const request = createHttpRequest({
    url: '/a?x=1',
    query: { y: '2' },
    params: { id: '7' },
    json: false,
  });
  expect(request).toBeInstanceOf(HttpRequest);
  expect([request.method, request.url]).toEqual(['POST', 'http://localhost/a?x=1&y=2']);
  expect([request.query.get('y'), request.params.id]).toEqual(['2', '7']);
  expect(request.headers.get('content-type')).toBe('application/json');
  expect(await request.json()).toBe(false);
  expect(await createHttpRequest({ body: 'æ' }).text()).toBe('æ');
  expect(createHttpRequest()).toMatchObject({ method: 'GET', body: null });
});

test.for<() => unknown>([
  () => addCredential(new Mocker(), { expiresIn: NaN }),
  () => addCredential(new Mocker(), { accessToken: '' }),
  () => addCredential(new Mocker()).failWith(undefined as never),
  () => addCredential(new Mocker()).verifyRequested(Times.never as never),
  () => createPages('abc' as never),
  () => createPages([], { pageSize: 1.5 }),
  () => createInvocationContext({ logHandler() {} } as never),
  () => createHttpRequest({ method: 'get', json: {} }),
  () => createHttpRequest({ body: '', json: {} }),
  () => createHttpRequest({ body: {} as never }),
  () => createHttpRequest({ url: 'http://' }),
])('misuse %# is refused', (misuse) => {
  expect(misuse).toThrow(code('INVALID_ARGUMENT'));
});
