import { digest } from '../../types/cache/files.js';
import { remember } from '../../types/workspace/files.js';
import type { TransformOptions } from './types.js';

const digests = new Map<string, string>();

/** A short text that changes with all that Jest tells a transformer, apart from the file. */
export function settingsOf({
  configString,
  instrument,
  supportsStaticESM,
}: TransformOptions): string {
  const config = remember(digests, configString, () => digest(configString));
  return [config, instrument, supportsStaticESM].join();
}
