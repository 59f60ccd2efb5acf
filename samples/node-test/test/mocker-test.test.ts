import { Times } from 'mockwire';
import { mockerTest } from 'mockwire/node-test';
import { Forecast, FrostGuard, Heaters } from '../src/frost-guard.js';

const test = mockerTest(FrostGuard);

await test('heats before a cold night', { timeout: 5000 }, async ({ component, mocker }, t) => {
  const forecast = mocker.getOrCreateMock(Forecast);
  forecast.setup((x) => x.lowTonight('north')).resolves(-2);
  t.diagnostic('The forecast is -2');

  await component.prepare('north');

  mocker.verify(Heaters, (x) => x.switchOn('north'), Times.once);
});
