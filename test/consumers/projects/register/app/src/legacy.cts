import { Tier } from './tier.cjs';

export const tier: Tier = Tier.Gold;
export const hasWholeRequire: boolean = __filename in require.cache;

export * from './tier.cjs';
