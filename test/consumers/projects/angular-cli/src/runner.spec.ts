import { mockerTest } from 'mockwire/vitest';
import { Checkout, LOG, Prices } from './shop';

const test = mockerTest(Checkout);

test('mockerTest builds the class', ({ component, mocker }) => {
  mocker
    .getOrCreateMock(Prices)
    .setup((x) => x.of('tea'))
    .returns(40);
  component.buy('tea');

  mocker.verify(LOG, (x) => x.write('tea: 40'));
});
