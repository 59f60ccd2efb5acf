import assert from 'node:assert/strict';
import { Mocker, Times } from 'mockwire';
import { Billing } from '@shop/billing';
import { badge } from '../src/badge';
import { Tier, hasWholeRequire, tier } from '../src/legacy.cjs';
import { Clock, type Mailer } from '../src/ports';
import settings from '../src/settings.json';
import { Signup } from '../src/signup.js';

export const checks = {
  'mocks an interface'() {
    using mocker = new Mocker();
    mocker.createInstance(Signup).register('ada@shop.test');
    mocker.getRequiredMock<Mailer>().verify((x) => x.send('ada@shop.test'), Times.once);
  },
  'has decorator metadata'() {
    using mocker = new Mocker();
    const billing = mocker.createInstance(Billing);
    assert.equal(Reflect.getMetadata('design:type', billing, 'clock'), Clock);
    assert.equal(billing.clock, mocker.getRequiredMock(Clock).instance);
    assert.equal(billing.mailer, mocker.getRequiredMock('mailer').instance);
  },
  'loads every kind of file'() {
    assert.deepEqual([badge, hasWholeRequire, settings.currency], ['b:new', true, 'EUR']);
    assert.deepEqual([tier, Tier.Gold], [2, 2]);
  },
};
