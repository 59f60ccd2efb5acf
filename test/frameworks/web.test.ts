import 'reflect-metadata';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import {
  Controller,
  Get,
  Inject,
  Injectable,
  Module,
  Param,
  SetMetadata,
  UseGuards,
  type CallHandler,
  type ExecutionContext,
} from '@nestjs/common';
import { REQUEST, Reflector } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import express, { type Request, type RequestHandler } from 'express';
import { Arg, Mocker, Times } from 'mockwire';
import { addRequest, expressRequest, fetchRequest, startExpress, startNest } from 'mockwire/web';
import { firstValueFrom, map, of } from 'rxjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const code = (name: string, text = '') =>
  expect.objectContaining({ code: name, message: expect.stringContaining(text) });
const run = (handler: RequestHandler) => expressRequest().run(handler);

describe('Express', () => {
  const description = {
    method: 'put',
    url: 'https://shop.test/items/7?a=1',
    query: { tag: ['x y', 2] },
    params: { id: 7 },
    headers: { 'X-Trace': 't' },
    body: { name: 'é', at: new Date(0) },
    roles: ['admin'],
  };
  const body = { name: 'é', at: '1970-01-01T00:00:00.000Z' };

  test('the request has all that was described', () => {
    const { req } = expressRequest(description);
    expect(Object.prototype.isPrototypeOf.call(express.request, req)).toBe(true);
    expect([req.method, req.path, req.hostname, req.secure, req.ip]).toEqual([
      'PUT',
      '/items/7',
      'shop.test',
      true,
      '127.0.0.1',
    ]);
    expect([req.query, req.params, req.body]).toEqual([
      { a: '1', tag: ['x y', '2'] },
      { id: '7' },
      body,
    ]);
    expect([req.get('x-trace'), req.is('json')]).toEqual(['t', 'json']);
    expect(req.user).toEqual({ sub: 'test-user', roles: ['admin'] });
    expect(expressRequest({ claims: { id: 1 } }).req.user).toStrictEqual({ id: 1 });
    expect(expressRequest().req.user).toBeUndefined();
  });

  test('the same description makes a Fetch request', async () => {
    const request = fetchRequest(description);
    expect(request).toBeInstanceOf(globalThis.Request);
    expect([request.method, request.url]).toEqual([
      'PUT',
      'https://shop.test/items/7?a=1&tag=x+y&tag=2',
    ]);
    expect([request.params, request.user]).toEqual([
      { id: '7' },
      { sub: 'test-user', roles: ['admin'] },
    ]);
    expect(request.headers.get('content-type')).toBe('application/json');
    expect(await request.json()).toEqual(body);
  });

  test('an application routes it and parses its stream', async () => {
    const app = express().put('/items/:item', express.raw({ type: '*/*' }), (req, res) => {
      res
        .status(201)
        .cookie('a', '1')
        .cookie('b', '2')
        .json([req.params.item, String(req.body)]);
    });
    expect(await expressRequest(description).run(app)).toMatchObject({
      status: 201,
      headers: { 'set-cookie': ['a=1; Path=/', 'b=2; Path=/'] },
      body: ['7', JSON.stringify(body)],
      nextCalled: false,
    });
  });

  test('bodies arrive as a client would read them', async () => {
    const large = Array.from({ length: 8 }, () => 'x'.repeat(100_000));
    expect((await run((_, res) => Readable.from(large).pipe(res))).body).toHaveLength(800_000);
    expect((await run((_, res) => res.send(Buffer.of(255)))).body).toEqual(Buffer.of(255));
    expect(
      (await run((_, res) => res.sendFile(import.meta.filename, { dotfiles: 'allow' }))).status,
    ).toBe(200);
    expect((await run((_, res) => res.writeHead(202, { a: 'b' }).end())).headers.a).toBe('b');
    const head = await expressRequest({ method: 'HEAD' }).run((_, res) => res.send('abc'));
    expect([head.body, head.headers['content-length']]).toEqual([undefined, '3']);
  });

  test('next gives its error, and no status that was never sent', async () => {
    const { res, next, result } = expressRequest();
    const error = new Error('no');
    res.set('X-A', '1');
    setTimeout(() => next(error), 5);
    expect(await result()).toEqual({
      status: undefined,
      headers: { 'x-a': '1' },
      nextCalled: true,
      error,
    });
    expect(await run((_, reply, pass) => (reply.sendStatus(403), pass()))).toMatchObject({
      status: 403,
      nextCalled: true,
    });
  });

  test.each<[string, string, RequestHandler]>([
    ['NO_RESPONSE', 'neither ended', (_, res) => res.status(200)],
    ['NO_RESPONSE', 'neither ended', () => new Promise(() => {})],
    ['NO_RESPONSE', 'not ended', (_, res) => res.write('a')],
    ['NO_RESPONSE', 'destroyed', (_, res) => res.destroy(new Error('x'))],
    ['BAD_RESPONSE', '2 times', (_, __, next) => (next(), next())],
    ['BAD_RESPONSE', 'could not read', (_, res) => res.type('json').send('{')],
    ['BAD_RESPONSE', 'could not read', (_, res) => res.set('Content-Length', '9').end('a')],
  ])('fails with %s (%s), under fake timers too', async (name, text, handler) => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    await expect(expressRequest().run(handler, { timeout: 200 })).rejects.toEqual(code(name, text));
  });

  test('run rejects with what the handler throws, even after its answer', async () => {
    const late = run(async (_, res) => {
      await once(res.end(), 'finish');
      throw new Error('late');
    });
    await expect(late).rejects.toThrow('late');
  });

  test('a request is run once', async () => {
    const web = expressRequest();
    await web.run((_, __, next) => next());
    await expect(web.run(() => {})).rejects.toEqual(code('INVALID_ARGUMENT', 'already'));
  });

  test.each([
    { header: {} },
    { method: 'FETCH' },
    { url: 'items' },
    { body: {} },
    { method: 'POST', body: { a: new Map() } },
    { method: 'POST', body: 1n },
    { query: { a: {} } },
    { params: { a: undefined } },
    { headers: new Headers() },
    { headers: { 'a b': 'c' } },
    { roles: 'admin' },
    { roles: [], claims: {} },
    { claims: null },
  ])('refuses %o', (bad) => {
    expect(() => expressRequest(bad as never)).toThrow(code('INVALID_ARGUMENT'));
    expect(() => fetchRequest(bad as never)).toThrow(code('INVALID_ARGUMENT'));
  });
});

@Injectable()
class RoleGuard {
  constructor(private readonly reflector: Reflector) {}
  canActivate(context: ExecutionContext): boolean {
    const role = this.reflector.getAllAndOverride('role', [
      context.getHandler(),
      context.getClass(),
    ]);
    return context.switchToHttp().getRequest().user?.roles.includes(role) ?? false;
  }
}

@Injectable()
class Stock {
  count(_id: string): number {
    throw new Error('The real stock ran.');
  }
}

@Injectable()
class Labels {
  closed = false;
  constructor(private readonly stock: Stock) {}
  of(id: string) {
    return `${this.stock.count(id)} left`;
  }
  onModuleDestroy() {
    this.closed = true;
  }
}

@Controller('items')
@SetMetadata('role', 'clerk')
class Items {
  constructor(private readonly labels: Labels) {}
  @Get('audit')
  @UseGuards(RoleGuard)
  @SetMetadata('role', 'admin')
  audit() {
    return 'audited';
  }
  @Get(':id')
  find(@Param('id') id: string) {
    return this.labels.of(id);
  }
}

@Module({ controllers: [Items], providers: [Stock, Labels] })
class Shop {}

describe('Nest', () => {
  test('a guard reads the metadata of the handler and the class', () => {
    const guard = new Mocker().addType(Reflector).createInstance(RoleGuard);
    const { executionContext } = expressRequest({ roles: ['clerk'] });
    expect(executionContext(Items, 'find')).toBeInstanceOf(ExecutionContextHost);
    expect(guard.canActivate(executionContext(Items, 'find'))).toBe(true);
    expect(guard.canActivate(executionContext(Items, 'audit'))).toBe(false);
    expect(() => executionContext(Items, 'gone' as never)).toThrow(
      code('INVALID_ARGUMENT', 'gone'),
    );
  });

  test('an interceptor reaches the response', async () => {
    const intercept = (context: ExecutionContext, next: CallHandler) =>
      next.handle().pipe(map((n) => context.switchToHttp().getResponse().set('X-Count', n)));
    const web = expressRequest();
    await firstValueFrom(intercept(web.executionContext(Items, 'find'), { handle: () => of(3) }));
    expect(web.res.get('x-count')).toBe('3');
  });

  test('the request is injected as REQUEST, or by another token', () => {
    @Injectable()
    class Tenant {
      constructor(@Inject(REQUEST) readonly request: Request) {}
    }
    using mocker = new Mocker();
    const { req } = addRequest(mocker, { headers: { tenant: 'a' } });
    expect(mocker.createInstance(Tenant).request).toBe(req);
    expect(addRequest(mocker, 'own', {}).req).toBe(mocker.getObject('own'));
  });
});

describe('applications', { timeout: 20_000 }, () => {
  test('Nest runs with the chosen mocks, and closes at dispose', async () => {
    await using mocker = new Mocker({ preset: 'strict' });
    mocker
      .getOrCreateMock(Stock)
      .setup((x) => x.count('7'))
      .returns(3);
    const { app, fetch } = await startNest(mocker, Shop, {
      mock: [Stock],
      configure: (it) => it.setGlobalPrefix('v1'),
    });
    expect(app.getHttpServer().address().address).toBe('127.0.0.1');
    expect(await (await fetch('/v1/items/7')).text()).toBe('3 left');
    expect((await fetch('/v1/items/audit')).status).toBe(403);
    mocker.verify(Stock, (x) => x.count('7'), Times.once);
    expect(() => mocker.verify(Stock, (x) => x.count('8'))).toThrow('count');
    await mocker.disposeAsync();
    expect([app.get(Labels).closed, app.getHttpServer().listening]).toEqual([true, false]);
    await expect(fetch('/')).rejects.toEqual(code('APPLICATION_CLOSED'));
  });

  test('a guard can be mocked, and an open response does not hold Nest up', async () => {
    await using mocker = new Mocker();
    mocker
      .getOrCreateMock(RoleGuard)
      .setup((x) => x.canActivate(Arg.any()))
      .returns(true);
    const open: RequestHandler = (_, res) => void res.write('a');
    const { fetch } = await startNest(
      mocker,
      { imports: [Shop] },
      { mock: [RoleGuard], configure: (app) => app.use('/open', open) },
    );
    expect(await (await fetch('/items/audit')).text()).toBe('audited');
    const response = await fetch('/open');
    await mocker.disposeAsync();
    await expect(response.text()).rejects.toThrow('terminated');
  });

  test('providers of every form are replaced, by falsy values too', async () => {
    await using mocker = new Mocker().addType('limit', { useValue: 0 });
    const providers = [
      { provide: 'value', useValue: {} },
      { provide: 'factory', useFactory: () => ({}) },
      { provide: 'limit', useValue: 5 },
    ];
    const { app } = await startNest(mocker, { providers }, { mock: ['value', 'factory', 'limit'] });
    expect(app.get('value')).toBe(mocker.getRequiredMock('value').instance);
    expect(app.get('factory')).toBe(mocker.getRequiredMock('factory').instance);
    expect(app.get('limit')).toBe(0);
  });

  test('a token that the application lacks is refused', async () => {
    await using mocker = new Mocker();
    await expect(startNest(mocker, Shop, { mock: ['STOCK'] })).rejects.toEqual(
      code('NOT_PROVIDED', 'STOCK'),
    );
  });

  test('Express closes at a synchronous dispose, with idle and busy connections', async () => {
    using mocker = new Mocker();
    const closed: Promise<unknown>[] = [];
    const app = express()
      .use((req, _, next) => {
        closed.push(once(req.socket, 'close'));
        next();
      })
      .get('/open', (_, res) => void res.write('a'))
      .get('/old', (_, res) => res.redirect('/new'));
    const { url, fetch } = await startExpress(mocker, app);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const open = await fetch('/open');
    expect((await fetch(`${url}/old`)).status).toBe(302);
    await expect(fetch('old')).rejects.toEqual(code('INVALID_ARGUMENT'));
    mocker.dispose();
    expect(await Promise.all(closed)).toHaveLength(2);
    await expect(open.text()).rejects.toThrow('terminated');
    await expect(startExpress(mocker, app)).rejects.toThrow(/disposed/);
    await expect(startExpress(new Mocker(), (() => app) as never)).rejects.toEqual(
      code('INVALID_ARGUMENT'),
    );
  });
});
