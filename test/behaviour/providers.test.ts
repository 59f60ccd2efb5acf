import { reflectionProvider } from 'mockwire';
import { tsMockitoProvider } from 'mockwire/ts-mockito';
import { vitestProvider } from 'mockwire/vitest';
import { describe, test } from 'vitest';
import { topics } from './topics.js';

for (const provider of [reflectionProvider, vitestProvider, tsMockitoProvider]) {
  for (const [topic, cases] of Object.entries(topics)) {
    describe(`${provider.name}: ${topic}`, () => {
      for (const [name, run] of Object.entries(cases)) test(name, () => run(provider));
    });
  }
}
