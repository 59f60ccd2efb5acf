// The part of Jest's transformer contract that is used here, so that the declarations need no Jest.
import type { Transformed } from '../emit/maps.js';

export interface ProjectConfig {
  readonly rootDir: string;
}

export interface TransformOptions {
  readonly config: ProjectConfig;
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
  readonly transformerConfig?: unknown;
}

export interface JestTransformer {
  getCacheKey?(source: string, file: string, options: TransformOptions): string;
  process(source: string, file: string, options: TransformOptions): Transformed;
}

/** Turns TypeScript into what Jest runs. */
export interface Backend {
  /** What the output depends on, beside the code. */
  cacheKey(source: string, file: string, options: TransformOptions): unknown;
  /** The result of each step from `source` on, in order. */
  compile(
    source: string,
    rewritten: Transformed | undefined,
    file: string,
    options: TransformOptions,
  ): Transformed[];
}
