import 'reflect-metadata';
import { Client, ClientProxy, Transport, type ClientGrpc } from '@nestjs/microservices';
import { WebSocketGateway, WebSocketServer } from '@nestjs/websockets';
import { Mocker, Times } from 'mockwire';
import { Server } from 'socket.io';
import { expect, test } from 'vitest';

@WebSocketGateway()
class Chat {
  @WebSocketServer() server!: Server;
  greet() {
    this.server.emit('hello');
  }
}

test.each([Chat, class Lobby extends Chat {}])(
  'a @WebSocketServer field of %o gets a mock',
  (cls) => {
    const mocker = new Mocker();
    mocker.createInstance(cls).greet();
    mocker.verify(Server, (x) => x.emit('hello'), Times.once);
    expect(() => mocker.verify(Server, (x) => x.emit('hello'), Times.never)).toThrow('hello');
  },
);

test('each @Client field gets a mock of its own', () => {
  class Orders {
    @Client({ transport: Transport.TCP }) billing!: ClientProxy;
    @Client({ transport: Transport.TCP }) shipping!: ClientProxy;
  }
  const mocker = new Mocker();
  mocker.createInstance(Orders).billing.emit('placed', 1);
  const mockOf = (key: string) => mocker.getRequiredMock(ClientProxy, { key });
  mockOf('billing').verify((x) => x.emit('placed', 1), Times.once);
  mockOf('shipping').verify((x) => x.emit('placed', 1), Times.never);
});

test('a field whose type is erased gets a mock, since Nest fills it too', () => {
  class Heroes {
    @Client({ transport: Transport.TCP }) client!: ClientGrpc;
    @WebSocketServer() server: any;
  }
  const mocker = new Mocker();
  const { client, server } = mocker.createInstance(Heroes);
  client.getService('Heroes');
  server.emit('hello');
  expect(() => mocker.verifyNoOtherCalls()).toThrow(/getService[^]*emit/);
});
