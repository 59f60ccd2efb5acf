import assert from 'node:assert/strict';
import { Mocker } from 'mockwire';
import { useProvider } from 'mockwire/mocha';
import { nodeTestProvider } from 'mockwire/node-test';

const standard = new Mocker().provider;
const uses = (provider) => () => assert.equal(new Mocker().provider, provider);

useProvider(nodeTestProvider);
it('file', uses(nodeTestProvider));
describe('outer', () => {
  before(uses(nodeTestProvider));
  after(uses(nodeTestProvider));
  describe('inner', () => {
    useProvider(standard);
    before(uses(standard));
    after(uses(standard));
    it('block', uses(standard));
  });
  it('too late', () => assert.throws(() => useProvider(standard), { code: 'PROVIDER_SCOPE' }));
});
