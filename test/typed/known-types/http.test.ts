import type { HttpService } from '@nestjs/axios';
import type { AxiosInstance } from 'axios';
import { Mocker, Times } from 'mockwire';
import { addHttp } from 'mockwire/http';
import { firstValueFrom } from 'rxjs';
import { expect, test } from 'vitest';

type Send = (url: string, init?: RequestInit) => Promise<Response>;

class Clients {
  constructor(
    readonly plain: typeof fetch,
    readonly send: Send,
    readonly axios: AxiosInstance,
    readonly nest: HttpService,
    readonly render: (id: string) => Promise<Response>,
  ) {}
}

test('recognises each client by its declared type', async () => {
  using mocker = new Mocker();
  const http = addHttp(mocker, { baseUrl: 'http://localhost' });
  http.whenRequestJson('GET', '/a', 1);
  const clients = mocker.createInstance(Clients);
  expect(await (await clients.plain('/a')).json()).toBe(1);
  expect(await (await clients.send('/a')).json()).toBe(1);
  expect((await clients.axios('/a')).data).toBe(1);
  expect((await firstValueFrom(clients.nest.get('/a'))).data).toBe(1);
  await clients.render('/a');
  http.verifyRequest('GET', '/a', Times.exactly(4));
});

test('a type argument serves that type alone', async () => {
  using mocker = new Mocker();
  const http = addHttp<AxiosInstance>(mocker, { baseUrl: 'https://shop.test/v1' });
  http.whenRequestJson('GET', '/v1/a', 1);
  const clients = mocker.createInstance(Clients);
  await clients.axios('/a');
  await clients.send('/a');
  expect(http.requests.map(({ url }) => url)).toEqual(['https://shop.test/v1/a']);
});
