// Writes down what compiled code does, to be compared among transformers. It imports mockwire so
// that the plugin rewrites it.
import 'reflect-metadata';
import { expect, jest, test } from '@jest/globals';
import { writeFileSync } from 'fs';
import 'mockwire';
import * as barrel from '../src/barrel';
import { timeOf } from '../src/half';
import { Clock, Size } from '../src/kinds';
import * as legacy from '../src/legacy';
import { Service } from '../src/service';
import { Note } from '../src/unloaded';
import { zone } from '../src/zone';

jest.mock('../src/zone', () => ({ zone: () => 'mocked' }));

const metadata = (key: string, target: object, member?: string) =>
  [Reflect.getMetadata(`design:${key}`, target, member!)].flat().map((type) => type?.name);

test('observes', async () => {
  const service: Service = Reflect.construct(Service, []);
  const note: Note = { text: zone() };
  expect([await service.read(new Clock()), await service.read(0)]).toEqual([1, Size.Large]);
  expect(timeOf(new Clock())).toBe(1);
  const seen = {
    constructor: metadata('paramtypes', Service),
    colour: metadata('type', Service.prototype, 'colour'),
    maybe: metadata('type', Service.prototype, 'maybe'),
    result: metadata('returntype', Service.prototype, 'read'),
    fields: Object.keys(service),
    namespace: typeof legacy,
    dynamic: typeof (await import('../src/legacy')),
    exported: Object.keys(barrel).sort(),
    hoisted: note.text,
  };
  writeFileSync('seen.json', JSON.stringify(seen));
});
