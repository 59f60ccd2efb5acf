import { Arg, Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { createApp } from '../src/app.js';
import type { Mailer } from '../src/ports.js';

test('the wired application gives a room out once', async () => {
  const mailer = new Mocker().createStandaloneMock<Mailer>();
  const { reception } = createApp([{ id: 'Attic', seats: 6 }], mailer.instance);

  await reception.book('Attic', '2030-05-17', 'ada@example.com');
  await expect(reception.book('Attic', '2030-05-17', 'bo@example.com')).rejects.toThrow('taken');

  mailer.verify((x) => x.send(Arg.any(), Arg.any()), Times.once);
});
