import { createHmac } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import express, { type RequestHandler } from 'express';
import { Mocker } from 'mockwire';
import { expressRequest, fetchRequest, startExpress } from 'mockwire/web';
import { expect, test } from 'vitest';

const sign = (bytes: Uint8Array) => createHmac('sha256', 'key').update(bytes).digest('hex');
const webhook = Buffer.from('{ "id":  "é" }\n');

test.for<[string, RequestHandler, Buffer<ArrayBuffer> | URLSearchParams]>([
  ['bytes', express.raw({ type: '*/*' }), webhook],
  ['a form', express.urlencoded(), new URLSearchParams('a=1&a=2&b=x y')],
])('%s reach a handler as they do through a server', async ([, parser, body]) => {
  const handler: RequestHandler = (req, res) => void res.json(req.body);
  const headers = Buffer.isBuffer(body) ? { 'content-type': 'application/json' } : undefined;
  using mocker = new Mocker();
  const app = await startExpress(mocker, express().use(parser, handler));
  const real = await (await app.fetch('/', { method: 'POST', body, headers })).json();

  expect((await expressRequest({ method: 'POST', body, headers }).run(handler)).body).toEqual(real);
});

test('bytes keep their signature', async () => {
  const request = { method: 'POST', body: webhook };
  const { req } = expressRequest(request);
  expect(sign(Reflect.get(req, 'rawBody'))).toBe(sign(webhook));
  expect(sign(await buffer(req))).toBe(sign(webhook));
  expect(sign(Buffer.from(await fetchRequest(request).arrayBuffer()))).toBe(sign(webhook));
});

test('a multipart form can be parsed', async () => {
  const body = new FormData();
  body.append('a', '1');
  expect([...(await fetchRequest({ method: 'POST', body }).formData())]).toEqual([['a', '1']]);
  const { req } = expressRequest({ method: 'POST', body });
  const headers = req.headers as Record<string, string>;
  expect([...(await new Response(await buffer(req), { headers }).formData())]).toEqual([
    ['a', '1'],
  ]);
});
