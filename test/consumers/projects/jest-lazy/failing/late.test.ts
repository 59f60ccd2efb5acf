import { ticket } from '../src/tools/tickets';

test('leaves a first use for after the teardown', () => {
  const { writeFileSync } = require('fs');
  // The environment's teardown calls this, so no timer has to guess the moment.
  (globalThis as { afterTeardown?: () => void }).afterTeardown = () => {
    try {
      writeFileSync('late.txt', ticket());
    } catch (error) {
      writeFileSync('late.txt', (error as Error).message);
    }
  };
});
