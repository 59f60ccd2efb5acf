import assert from 'node:assert/strict';
import { Arg, Times } from '../index.js';
import { arrange, mockerOn, fails, rejected, type Cases } from './support.js';

class Database {
  get settings(): { get(name: string): string } {
    throw new Error('The real getter ran.');
  }
  table(_name: string): { count(): number } {
    throw new Error('The real method ran.');
  }
}

export const chains: Cases = {
  'sets up a call and a property behind properties'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.user.find(1)).returns('one');
    shop.setup((x) => x.user.profile.city).returns('Oslo');
    assert.deepEqual(
      [s.user.find(1), s.user.find(2), s.user.profile.city],
      ['one', undefined, 'Oslo'],
    );
  },

  'sets up and counts every call of a nested method'(provider) {
    const { shop, s } = arrange(provider);
    shop.setupAnyArgs((x) => x.user.find).returns('any');
    assert.deepEqual([s.user.find(1), s.user.find(2)], ['any', 'any']);
    shop.verifyAnyArgs((x) => x.user.find, Times.exactly(2));
    rejected(() => shop.verifyAnyArgs((x) => x.user.find, Times.once));
    fails('INVALID_EXPRESSION', () => shop.setupAnyArgs((x) => x.user.find(1) as never));
  },

  'tells chains apart by the arguments in the middle'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.table('a').where(1).first()).returns('a1');
    shop.setup((x) => x.table('a').where(2).first()).returns('a2');
    shop.setup((x) => x.table('b').where(1).first()).returns('b1');
    shop.setup((x) => x.table('a').size).returns(2);
    assert.equal(s.table('a').where(1).first(), 'a1');
    assert.equal(s.table('a').where(2).first(), 'a2');
    assert.equal(s.table('b').where(1).first(), 'b1');
    assert.equal(s.table('a').size, 2);
    assert.equal(s.table('c'), undefined);
  },

  'takes matchers in the middle'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.table(Arg.any()).where(1).first()).returns('any');
    shop.setup((x) => x.table('a').where(2).first()).returns('a2');
    assert.equal(s.table('z').where(1).first(), 'any');
    assert.equal(s.table('a').where(1).first(), 'any');
    assert.equal(s.table('a').where(2).first(), 'a2');
  },

  'passes through the getters and methods of a class'(provider) {
    const database = mockerOn(provider, { preset: 'strict' }).getOrCreateMock(Database);
    database.setup((x) => x.settings.get('host')).returns('local');
    database.setup((x) => x.table('a').count()).returns(3);
    assert.equal(database.instance.settings.get('host'), 'local');
    assert.equal(database.instance.table('a').count(), 3);
  },

  'verifies a call behind a property'(provider) {
    const { shop, s } = arrange(provider);
    s.user.find(1);
    shop.verify((x) => x.user.find(1), Times.once);
    rejected(() => shop.verify((x) => x.user.find(2)));
    rejected(() => shop.verify((x) => x.user.find(1), Times.never));
  },

  'verifies every call of a chain'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.table(Arg.any()).where(Arg.any()).first()).returns('row');
    s.table('a').where(1).first();
    s.table('b').where(2).first();
    shop.verify((x) => x.table('a').where(1).first(), Times.once);
    shop.verify((x) => x.table(Arg.any()).where(Arg.any()).first(), Times.exactly(2));
    rejected(() => shop.verify((x) => x.table('a').where(2).first()));
    rejected(() => shop.verify((x) => x.table('c').where(1).first()));
  },

  'counts the calls that lead to a verified call as verified'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.table(Arg.any()).where(1).first()).returns('row');
    s.table('a').where(1).first();
    shop.verify((x) => x.table('a').where(1).first());
    shop.verifyNoOtherCalls();
    s.table('b');
    fails('UNVERIFIED_CALLS', () => shop.verifyNoOtherCalls());
  },

  'reports an unverified call on a nested mock'(provider) {
    const { shop, s } = arrange(provider);
    s.user.find(1);
    fails('UNVERIFIED_CALLS', () => shop.verifyNoOtherCalls(), /user\.find\(1\)/);
  },

  'remembers and verifies a nested write'(provider) {
    const { shop, s } = arrange(provider);
    s.user.profile.city = 'Oslo';
    assert.equal(s.user.profile.city, 'Oslo');
    shop.verifySet((x) => {
      x.user.profile.city = 'Oslo';
    }, Times.once);
    rejected(() =>
      shop.verifySet((x) => {
        x.user.profile.city = 'Rome';
      }),
    );
  },

  'does not count a half-walked chain as a used setup'(provider) {
    const { mocker, shop, s } = arrange(provider);
    shop.setup((x) => x.table('a').where(1).first()).returns('row');
    const query = s.table('a').where(1);
    fails('UNUSED_SETUPS', () => mocker.verifyAll());
    query.first();
    mocker.verifyAll();
  },

  'prefers the later of a chain and a whole value'(provider) {
    const { shop, s } = arrange(provider);
    const user = { find: (_id: number) => 'whole', profile: { city: 'Oslo' } };
    shop.setup((x) => x.user.find(1)).returns('chain');
    shop.setup((x) => x.user).returns(user);
    assert.equal(s.user, user);
    shop.setup((x) => x.user.find(1)).returns('later');
    assert.equal(s.user.find(1), 'later');
  },

  'does not pass a never-check on calls that it cannot see'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.user).returns({ find: () => 'real', profile: { city: 'Oslo' } });
    s.user.find(1);
    fails('NOT_OBSERVABLE', () => shop.verify((x) => x.user.find(1), Times.never), /user/);
  },

  'forgets nested state on reset'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.user.find(1)).returns('one');
    const { user } = s;
    user.profile.city = 'Oslo';
    shop.reset();
    assert.equal(user.find(1), undefined);
    assert.notEqual(s.user.profile.city, 'Oslo');
  },
};
