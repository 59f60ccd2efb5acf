import { useProvider, vitestProvider } from 'mockwire/vitest';
import { describe, test } from 'vitest';

describe.concurrent('one', () => {
  useProvider(vitestProvider);
  test('overlaps', () => {});
});

describe.concurrent('another', () => {
  test('overlaps', () => {});
});
