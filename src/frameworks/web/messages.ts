import { IncomingMessage, ServerResponse } from 'node:http';
import { loadPeer } from '../../support/peer.js';
import type { Described } from './description.js';
import { SUBPATH, type ExpressRequest, type ExpressResponse } from './peers.js';
import { memoryStream } from './result.js';

/** Node's request and response, prepared as an Express application prepares them. */
export function createMessages(
  { method, url, headers, params, json, user }: Described,
  written: Buffer[],
): { req: ExpressRequest; res: ExpressResponse } {
  const app = loadPeer<typeof import('express')>('express', SUBPATH)();
  const stream = Object.assign(memoryStream(written), { encrypted: url.protocol === 'https:' });
  const path = url.pathname + url.search;
  const all: Record<string, string> = { host: url.host };
  if (json !== undefined) all['content-length'] = String(Buffer.byteLength(json));
  headers.forEach((value, name) => (all[name] = value));

  const req = Object.assign(new IncomingMessage(stream), {
    method,
    url: path,
    headers: all,
    rawHeaders: Object.entries(all).flat(),
    httpVersion: '1.1',
    httpVersionMajor: 1,
    httpVersionMinor: 1,
    complete: true,
  }) as ExpressRequest;
  if (json !== undefined) req.push(json);
  req.push(null);

  const res = new ServerResponse(req) as ExpressResponse;
  res.sendDate = false;
  res.assignSocket(stream);
  // A real server passes the socket's events on to the response. Without that, a large piped body would stall.
  stream.on('drain', () => res.emit('drain'));
  stream.on('error', () => {});
  res.on('finish', () => process.nextTick(() => stream.destroy()));

  Object.setPrototypeOf(req, app.request);
  Object.setPrototypeOf(res, app.response);
  Object.assign(req, { res, params, originalUrl: path, baseUrl: '' });
  res.locals = Object.create(null) as ExpressResponse['locals'];
  if (json !== undefined) req.body = JSON.parse(json);
  if (user !== undefined) Object.assign(req, { user });
  // Express 5 parses `query` in a getter. Express 4 does so in a middleware, which does not run here.
  if (!Reflect.has(req, 'query')) {
    const parse = app.get('query parser fn') as (search: string) => ExpressRequest['query'];
    req.query = parse(url.search.slice(1));
  }
  return { req, res };
}
