import { addClock } from 'mockwire/clock';
import { addFileSystem } from 'mockwire/fs';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { Archiver } from '../src/archiver.js';

test('files the reports under the day on which it runs', async () => {
  const mocker = new Mocker();
  const files = addFileSystem(mocker, { files: { '/inbox/a.csv': '1,2', '/inbox/b.txt': 'b' } });
  const clock = addClock(mocker, { now: '2031-03-31T23:59:00Z' });
  const archiver = mocker.createInstance(Archiver);

  await clock.advance(60_000);
  await archiver.archive();

  expect(files.toJSON()).toEqual({ '/archive/2031-04-01/a.csv': '1,2', '/inbox/b.txt': 'b' });
});
