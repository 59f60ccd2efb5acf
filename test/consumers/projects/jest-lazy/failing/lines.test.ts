import { configured } from '../src/tools/tickets';

test('fails in a module that loads late', () => {
  configured();
});
