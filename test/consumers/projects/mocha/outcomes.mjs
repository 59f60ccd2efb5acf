import assert from 'node:assert/strict';
import { mockerTest } from 'mockwire/mocha';

class Mailer {
  send() {}
}
class Greeter {
  greet() {
    return 'hello';
  }
}
const test = mockerTest(Greeter);
const mail = (mocker) => mocker.getOrCreateMock(Mailer).instance.send('ada');
let disposed = 0;

describe('mockerTest', () => {
  test('passes', ({ component }) => assert.equal(component.greet(), 'hello'));
  test('throws', ({ mocker }) => {
    mail(mocker);
    throw new Error('broken');
  });
  test('doubts', ({ mocker, harness }) => {
    mocker.addType('unused', { useValue: 1 });
    assert.ok(harness.component);
  });
  test('times out', function ({ mocker }) {
    this.timeout(200);
    mocker.onDispose(() => disposed++);
    mail(mocker);
    return new Promise(() => {});
  });
  test('skips itself', function ({ mocker }) {
    mocker.onDispose(() => disposed++);
    this.skip();
  });
  test.skip('is skipped', () => assert.fail());
  const mockers = new Set();
  test('retries', ({ mocker }) => assert.equal(mockers.add(mocker).size, 2)).retries(1);
  test('takes done', (_fixtures, done) => done());
  test('has disposed', () => assert.equal(disposed, 2));
});
