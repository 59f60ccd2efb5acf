// The part of Jest's transformer contract that is used here, so that the declarations need no Jest.
import type { Transformed } from '../../emit/maps.js';

export interface ProjectConfig {
  readonly rootDir: string;
  readonly cwd?: string;
  readonly automock?: boolean;
  readonly resetModules?: boolean;
  readonly setupFiles?: readonly string[];
  readonly setupFilesAfterEnv?: readonly string[];
}

export interface TransformOptions {
  readonly config: ProjectConfig;
  readonly configString: string;
  readonly instrument: boolean;
  /** Jest passes this on from its global settings. Under the v8 provider, nothing else tells of coverage. */
  readonly collectCoverage?: boolean;
  readonly supportsStaticESM?: boolean;
  readonly transformerConfig?: unknown;
}

export interface JestTransformer {
  getCacheKey?(source: string, file: string, options: TransformOptions): string;
  process(source: string, file: string, options: TransformOptions): Transformed;
  processAsync?(source: string, file: string, options: TransformOptions): Promise<Transformed>;
}

/** One file on its way through the transform. */
export interface Job {
  readonly file: string;
  readonly source: string;
  /** Missing when the type plugin has nothing to add to the file. */
  readonly rewritten: Transformed | undefined;
  readonly jest: TransformOptions;
}

/** Turns TypeScript into what Jest runs. */
export interface Backend {
  /** What the output depends on, beside the code. */
  cacheKey(job: Job): unknown;
  /** The result's map leads back to the file as written. */
  compile(job: Job): Transformed;
  /** Jest asks for this one when it loads the file as an ES module. */
  compileAsync(job: Job): Promise<Transformed>;
}
