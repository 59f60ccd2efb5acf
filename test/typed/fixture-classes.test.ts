import { typeOf } from 'mockwire';
import { Fixture } from 'mockwire/fixtures';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { Invoice, Letter, type Parcel } from './fixture-classes/invoice.js';
import type { Line, Order, Services } from './fixture-classes/order.js';

const fixture = new Fixture();
const className = (value: object | undefined) => value?.constructor.name;

test('a type argument gives real instances of classes that the test never names', () => {
  const order = fixture.create<Order>();
  expect(className(order.total)).toBe('Money');
  expect(order.total.hasRealCurrency()).toBe(true);
  expect(className(order.lines[0])).toBe('Line');
  const [box] = order.boxes.values();
  expect(className(box)).toBe('Box');
  expect(box!.content).toBeTypeOf('number');
});

test('a type argument works with overrides, a count and a builder', () => {
  const overrides = { lines: [] };
  expect(fixture.create<Order>(overrides).lines).toEqual([]);
  expect(fixture.create<Order>({ lines: [] }).lines).toEqual([]);
  expect(fixture.create<Order>(JSON.parse('{ "lines": [] }')).lines).toEqual([]);
  expect(fixture.createMany<Line>(2).map(className)).toEqual(['Line', 'Line']);
  expect(fixture.createMany<Order>(1, overrides)[0]!.lines).toEqual([]);
  expect(fixture.build<Line>().create().price.hasRealCurrency()).toBe(true);
});

test('a function beside a type argument is the source', () => {
  const order = fixture.create<Order>();
  const make = () => order;
  expect(fixture.create<Order>(() => order)).toBe(order);
  expect(fixture.create<Order>(make)).toBe(order);
  expect(fixture.createMany<Order>(() => order, 2)).toEqual([order, order]);
});

test('a schema or a builder beside a type argument is the source', () => {
  const schema = z.object({ size: z.literal(7) });
  expect(fixture.create<{ size: number }>(schema)).toEqual({ size: 7 });
  const builder = fixture.build<{ size: number }>().with('size', 8);
  expect(fixture.create<{ size: number }>(builder)).toEqual({ size: 8 });
});

test('a class as the source', () => {
  expect(className(fixture.create(Invoice).tax)).toBe('Tax');
});

test('a token as the source', () => {
  const token = typeOf<Parcel>();
  expect(className(fixture.create(token).seal)).toBe('Seal');
});

test('an instance to fill', () => {
  const letter = new Letter();
  fixture.fill<Letter>(letter);
  expect(className(letter.stamp)).toBe('Stamp');
});

test('a service becomes a mock, and its module is not loaded', () => {
  const { mailer, notifier } = fixture.create<Services>();
  expect(mailer.mail()).toBeUndefined();
  expect(notifier.notify()).toBeUndefined();
});
