import { expressRequest } from 'mockwire/web';
import { expect, test } from 'vitest';

test('a result shows an answer that a pending promise gives after next', async () => {
  const result = await expressRequest().run((_, res, next) => {
    next();
    void (async () => {
      for (let step = 0; step < 50; step++) await Promise.resolve();
      res.sendStatus(401);
    })();
  });
  expect(result).toMatchObject({ nextCalled: true, status: 401 });
});

test('next throws once a result has said that it was not called', async () => {
  let goOn = (): void => {};
  const result = await expressRequest().run((_, res, next) => {
    res.sendStatus(401);
    goOn = next;
  });
  expect(result.nextCalled).toBe(false);
  expect(goOn).toThrow(expect.objectContaining({ code: 'BAD_RESPONSE' }));
});
