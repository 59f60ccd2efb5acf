import { Mocker, Times } from 'mockwire';
import { addHttp } from 'mockwire/http';
import { expect, test } from 'vitest';
import { Rates } from '../src/rates.js';

test('asks again when the service is busy', async () => {
  using mocker = new Mocker();
  const http = addHttp(mocker);
  http.whenRequest('GET', '/eur').status(503).json({ rate: 11 });

  expect(await mocker.createInstance(Rates).convert(2, 'SEK')).toBe(22);

  http.verifyRequest('GET', '/eur?to=SEK', Times.exactly(2));
});
