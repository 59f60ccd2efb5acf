import { test } from 'node:test';
import { Mocker, Times } from 'mockwire';
import type { Mailer } from '../src/ports';
import { Signup } from '../src/signup';

const mocker = await Promise.resolve(new Mocker());

test('fails', () => {
  mocker.createInstance(Signup).register('bob@shop.test');
  mocker.getRequiredMock<Mailer>().verify((x) => x.send('ada@shop.test'), Times.once);
});
