import fc from 'fast-check';
import { Mocker, token } from 'mockwire';
import { expect, test } from 'vitest';

function chartOf(name: string) {
  class Owner {
    constructor(readonly dependency: unknown) {}
  }
  Object.defineProperty(Owner, 'name', { value: name });
  const mocker = new Mocker();
  mocker.createInstance(Owner, { inject: [token(name)] });
  return mocker.snapshot().toMermaid();
}

const pieces = [
  '"]',
  '-->',
  '\n',
  '%%{init:{}}%%',
  '<b>',
  '`',
  '**',
  '$$',
  '#35;',
  '&lt;',
  'fa:fa-car',
  'direction TB',
  '1. ',
  '- ',
  '    ',
  'www.a.b',
  'end',
  '\\',
  'é',
  '😀',
];
const names = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 5 });
const decode = (label: string) =>
  label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)));

test('a name stays the text of its label', () => {
  fc.assert(
    fc.property(names, (name) => {
      const shape = /^flowchart LR\n {2}n0\["(.+)"\]\n {2}n1\["(.+)"\]\n {2}n0 -->\|"0"\| n1$/;
      const labels = shape.exec(chartOf(name))!.slice(1);

      expect(labels.map(decode)).toEqual([name, `${name} (mock)`]);
      for (const label of labels) {
        expect(label).toMatch(/^(?:[\p{L}\d .,()-]|#\d+;)+$/u);
        expect(label).not.toMatch(/direction\s|www\.|^[ -]|^\d+[.)]/);
      }
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('a long name is cut', () => {
  expect(chartOf('"'.repeat(1e6)).length).toBeLessThan(2000);
});
