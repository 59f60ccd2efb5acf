import { typeOf } from 'mockwire';
import { expect, test } from 'vitest';
import { classOf } from '../../src/reflection/links.js';
import type { Oddities, Order, Services } from './fixture-classes/order.js';

/**
 * @mockwire type 0
 * @mockwire data 0
 */
function describeData<_T>(reference?: unknown): any {
  return (typeOf as (reference: unknown) => { type: unknown })(reference).type;
}

const fields = (node: any) =>
  Object.fromEntries(node.members.map((member: any) => [member.name, member.type]));
const summary = (node: any) => [node.dataClass, classOf(node)?.name, node.construct?.length];

const early = describeData<{ late: Late }>();
class Late {
  value = 0;
}

test('data classes are marked and linked, in collections and constructors too', () => {
  const { total, lines, boxes } = fields(describeData<Order>());
  expect(summary(total)).toEqual([true, 'Money', 2]);
  expect(summary(total.construct[1].type)).toEqual([true, 'Currency', 1]);
  expect(summary(lines.element)).toEqual([true, 'Line', 3]);
  expect(summary(boxes.args[1])).toEqual([true, 'Box', 1]);
  expect(boxes.args[1].construct[0].type.kind).toBe('number');
});

test('a private constructor and a Partial of the class itself are data; an unexported class is not', () => {
  const { code, note, unexported } = fields(describeData<Oddities>());
  expect(summary(code)).toEqual([true, 'Code', 1]);
  expect(code.hiddenConstructor).toBe(true);
  expect(summary(note.members[0])).toEqual([true, 'Note', 1]);
  expect(summary(unexported)).toEqual([undefined, undefined, undefined]);
});

test('services are neither marked nor loaded', () => {
  const services = Object.values(fields(describeData<Services>()));
  expect(services.map(summary)).toEqual(
    Array.from({ length: 6 }, () => [undefined, undefined, undefined]),
  );
});

test('a class that is declared below the call is linked once it exists', () => {
  expect(classOf(fields(early).late)).toBeUndefined();
  expect(classOf(fields(describeData<{ late: Late }>()).late)).toBe(Late);
});

test('a class that is local to the test is linked', () => {
  class Local {
    get value() {
      return 1;
    }
  }
  expect(classOf(describeData<Local[]>().element)).toBe(Local);
});
