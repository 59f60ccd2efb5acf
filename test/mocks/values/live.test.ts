import { EventEmitter } from 'node:events';
import { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { PassThrough, type Readable } from 'node:stream';
import { Arg, Mocker } from 'mockwire';
import mongoose from 'mongoose';
import { BehaviorSubject, ReplaySubject, Subscription } from 'rxjs';
import { expect, test } from 'vitest';
import { compare } from '../../../src/mocks/values/compare.js';
import { copyArguments } from '../../../src/mocks/values/copies.js';
import { codeOf } from '../../trust/outcome.js';

function calledWith<T>(value: T) {
  const sink = new Mocker().createStandaloneMock<(value: unknown) => void>();
  sink.instance(value);
  const [recorded] = copyArguments([value]);
  return {
    matches: (wanted: unknown) => codeOf(() => sink.verify((f) => f(wanted))) === undefined,
    hasChanged: () => compare(value, recorded, undefined, 'contents') !== undefined,
    captured() {
      const captor = Arg.captor<T>();
      sink.verify((f) => f(captor.capture()));
      return captor.last;
    },
  };
}

class Bus extends EventEmitter {}

test.each<[string, () => any, (value: any) => unknown]>([
  ['a Node stream', () => new PassThrough(), (stream) => stream.end('a')],
  ['a web stream', () => new ReadableStream(), (stream) => stream.getReader()],
  ['a web sink', () => new WritableStream(), (stream) => stream.getWriter()],
  ['a transform', () => new TransformStream(), (stream) => stream.readable.getReader()],
  ['an emitter', () => new EventEmitter(), (emitter) => emitter.on('a', () => {})],
  ['a bus', () => new Bus(), (bus) => bus.on('a', () => {})],
  ['an EventTarget', () => new EventTarget(), (it) => it.addEventListener('a', () => {})],
  ['a Subject', () => new BehaviorSubject(1), (subject) => subject.next(2)],
  ['a ReplaySubject', () => new ReplaySubject(), (subject) => subject.complete()],
  ['a Subscription', () => new Subscription(), (subscription) => subscription.unsubscribe()],
  ['an AbortController', () => new AbortController(), (controller) => controller.abort()],
  ['an AbortSignal', () => new AbortController().signal, (signal) => (signal.onabort = () => {})],
  ['a socket', () => new Socket(), (socket) => socket.destroy()],
  ['a timer', () => setTimeout(() => {}), clearTimeout],
])('%s is never copied, and equals only itself', (_, make, use) => {
  const live = make();
  const options = { id: 1, to: [live] };
  const call = calledWith(options);
  expect(call.matches({ id: 1, to: [make()] })).toBe(false);
  use(live);
  expect(call.matches({ id: 1, to: [live] })).toBe(true);
  expect([call.hasChanged(), call.captured() === options]).toEqual([false, true]);
  options.id = 2;
  expect([call.captured().id, call.captured().to[0] === live]).toEqual([1, true]);
});

test('a captured stream delivers what was written after the call', async () => {
  const body = new PassThrough();
  const call = calledWith<Readable>(body);
  body.end('report');
  expect((await call.captured().toArray()).join('')).toBe('report');
});

test('the fields of a live object are judged as they were at the call', () => {
  const request = Object.assign(new IncomingMessage(new Socket()), { user: { role: 'guest' } });
  request.headers = { host: 'shop' };
  const call = calledWith(request);
  request.user.role = 'admin';
  Object.assign(request, { isChecked: true });
  expect(call.matches(Arg.partial({ user: { role: 'guest' }, headers: { host: 'shop' } }))).toBe(
    true,
  );
  expect(call.matches(Arg.partial({ user: { role: 'admin' } }))).toBe(false);
  expect(call.matches(Arg.partial({ isChecked: true }))).toBe(false);
});

test.each([
  class Order extends EventEmitter {
    status = 'open';
  },
  class Ticket extends EventTarget {
    status = 'open';
  },
] as (new () => any)[])('an entity that is an emitter is judged by its fields: %o', (Entity) => {
  const entity = new Entity();
  const call = calledWith(entity);
  let heard = 0;
  (entity.on ?? entity.addEventListener).call(entity, 'paid', () => heard++);
  expect([call.hasChanged(), call.captured() === entity]).toEqual([false, true]);

  entity.status = 'paid';
  expect(call.hasChanged()).toBe(true);
  expect(call.matches(new Entity())).toBe(true);
  expect(call.matches(Arg.partial({ status: 'paid' }))).toBe(false);
  expect(call.matches(Arg.is((it: any) => it.status === 'paid'))).toBe(false);
  const seen = call.captured();
  if (seen.emit) seen.emit('paid');
  else seen.dispatchEvent(new Event('paid'));
  expect([seen.status, heard]).toEqual(['open', 1]);
});

test('a Mongoose document is judged by its data at the call', async () => {
  const schema = new mongoose.Schema({
    name: String,
    home: { city: String },
    pets: [{ age: Number }],
  });
  const User = new mongoose.Mongoose().model('User', schema);
  const user = new User({ name: 'Ada', home: { city: 'Bath' }, pets: [{ age: 1 }] });
  const twin = new User(user.toObject());
  const call = calledWith(user);
  await user.validate();
  expect([user.toJSON().name, user.home?.city, call.hasChanged()]).toEqual(['Ada', 'Bath', false]);

  user.name = 'Bo';
  user.pets[0].age = 2;
  user.set('home.city', 'York');
  expect(call.hasChanged()).toBe(true);
  expect([call.matches(twin), call.matches(new User(user.toObject()))]).toEqual([true, false]);
  expect(call.matches(Arg.partial({ name: 'Ada', home: { city: 'Bath' } }))).toBe(true);
  expect(call.matches(Arg.partial({ pets: { 0: { age: 1 } } }))).toBe(true);
  for (const later of [{ name: 'Bo' }, { home: { city: 'York' } }, { pets: { 0: { age: 2 } } }])
    expect(call.matches(Arg.partial(later))).toBe(false);
  expect(call.captured().name).toBe('Ada');
});

test('an aggregate has not changed for having committed its events', () => {
  const EVENTS = Symbol('events');
  class Account {
    [EVENTS] = ['opened'];
    balance = 0;
    getUncommittedEvents() {
      return this[EVENTS];
    }
    commit() {
      this[EVENTS].length = 0;
    }
  }
  const account = new Account();
  const call = calledWith(account);
  account.commit();
  expect([call.hasChanged(), call.captured().getUncommittedEvents()]).toEqual([false, ['opened']]);
  account.balance = 5;
  expect(call.hasChanged()).toBe(true);
});
