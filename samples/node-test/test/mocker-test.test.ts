import { Times } from 'mockwire';
import { mockerTest } from 'mockwire/node-test';
import { FrostGuard } from '../src/frost-guard.js';

const test = mockerTest(FrostGuard);

await test('heats before a cold night', { timeout: 5000 }, async ({ component, mockOf }, t) => {
  const forecast = mockOf('forecast');
  forecast.setup((x) => x.lowTonight('north')).resolves(-2);
  t.diagnostic('The forecast is -2');

  await component.prepare('north');

  mockOf('heaters').verify((x) => x.switchOn('north'), Times.once);
});
