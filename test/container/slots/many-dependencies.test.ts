import { Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { errorOf } from '../failure.js';

interface Port {
  send(id: number): unknown;
}

class Wide {
  readonly ports: Port[];
  constructor(...ports: Port[]) {
    this.ports = ports;
  }
}

test.each([3, 16, 17, 40])(
  'each of %i dependencies has its own mock, asked for early or late',
  (count) => {
    const tokens = Array.from({ length: count }, (_, id) => `port ${id}`);
    const mocker = new Mocker();
    const early = mocker.getOrCreateMock<Port>('port 1');
    const { ports } = mocker.createInstance(Wide, { inject: tokens });
    ports.forEach((port, id) => port.send(id));

    expect(ports[1]).toBe(early.instance);
    tokens.forEach((token, id) => mocker.verify<Port>(token, (x) => x.send(id), Times.once));
    mocker.verifyNoOtherCalls();
    expect(mocker.createInstance(Wide, { inject: tokens }).ports.at(-1)).toBe(ports.at(-1));
    expect(errorOf(() => mocker.getRequiredMock('port 99')).code).toBe('MOCK_NOT_TRACKED');
  },
);

test('a snapshot lists mocks in the order of their making, whichever was used first', () => {
  const mocker = new Mocker();
  const { ports } = mocker.createInstance(Wide, { inject: ['a', 'b', 'c'] });
  ports[2].send(1);
  expect(
    mocker
      .snapshot()
      .toJSON()
      .mocks.map(({ name }) => name),
  ).toEqual(['a', 'b', 'c']);
});

test('a mock that a registration has replaced can no longer be verified by its token', () => {
  const mocker = new Mocker();
  mocker.createInstance(Wide, { inject: ['a'] });
  mocker.addType('a', { useValue: {}, replace: true });
  const verify = () => mocker.verify<Port>('a', (x) => x.send(1), Times.never);
  expect(errorOf(verify).code).toBe('NOT_A_MOCK');
});
