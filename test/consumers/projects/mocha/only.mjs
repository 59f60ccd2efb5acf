import assert from 'node:assert/strict';
import { mockerTest } from 'mockwire/mocha';

const test = mockerTest(
  class Counter {
    count = 0;
  },
);
test.only('chosen', ({ component }) => assert.equal(component.count, 0));
test('other', () => assert.fail());
