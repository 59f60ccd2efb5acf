import { Note } from '../src/data/note';

test('metadata is stored when only an unused import brings the polyfill', () => {
  expect(Reflect.getMetadata('design:type', Note.prototype, 'text')).toBe(String);
});
