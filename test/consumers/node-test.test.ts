import { beforeAll, expect, test } from 'vitest';
import { createConsumer, type Consumer } from './consumer.js';

let project: Consumer;
beforeAll(async () => void (project = await createConsumer('node-test')));

async function eventsOf(file: string) {
  const { ok, stdout } = await project.tryNode('--test', '--test-reporter=./reporter.js', file);
  const events = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return { ok, of: (type: string) => events.filter((event) => event.type === `test:${type}`) };
}

test('passes the right tests', async () => {
  const { ok, of } = await eventsOf('passing.test.js');
  expect(of('fail')).toEqual([]);
  expect(of('pass')).toHaveLength(20);
  expect(ok).toBe(true);
});

test('fails the wrong tests, each in its own file and with the snapshot', async () => {
  const { of } = await eventsOf('failing.test.js');
  const failure = (name: string, text: RegExp) => ({
    name,
    text: expect.stringMatching(text),
    file: expect.stringMatching(/failing.test.js$/),
  });

  expect(of('fail')).toMatchObject([
    failure('assertion', /send\('Ada'\).*Fixture seed: 0/s),
    failure('unused setup', /never used.*Mocker \(provider/s),
    failure('timeout', /timed out/),
    ...['circular', 'big', 'fn', 'mock'].flatMap((kind) => [
      failure(`argument ${kind}`, /no call matched.*Mocker \(provider/s),
      failure(`cause ${kind}`, /Arg.is\(\) threw.*Mocker \(provider/s),
    ]),
  ]);
  expect(of('diagnostic')[0].text).toContain("Mailer.send('Late')");
  expect(of('pass')).toHaveLength(1);
});
