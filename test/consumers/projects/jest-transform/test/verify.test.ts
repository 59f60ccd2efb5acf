import { Mocker, Times } from 'mockwire';
import type { Meter } from '../src/ports';

test('fails to verify', () => {
  const meter = new Mocker().createStandaloneMock<Meter>();
  meter.instance.read();
  meter.verify((m) => m.read(), Times.never);
});
