import { reflectionProvider } from 'mockwire';
import { jestProvider } from 'mockwire/jest';
import { nodeTestProvider } from 'mockwire/node-test';
import { sinonProvider } from 'mockwire/sinon';
import { tsMockitoProvider } from 'mockwire/ts-mockito';
import { vitestProvider } from 'mockwire/vitest';

export const everyProvider = [
  reflectionProvider,
  vitestProvider,
  tsMockitoProvider,
  jestProvider,
  sinonProvider,
  nodeTestProvider,
];
