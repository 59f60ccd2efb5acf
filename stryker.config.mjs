// Run this with `npm run mutation`, which installs Stryker.
export default {
  // These files decide whether a verification passes.
  mutate: [
    'src/mocks/{verify,matchers}/**/*.ts',
    'src/mocks/values/{compare,pairing,verdicts}*.ts',
  ],
  testRunner: 'vitest',
  // Every test imports the whole core, so a search for the related ones would leave none out.
  vitest: { configFile: 'test/mutation.config.ts', related: false },
  ignorePatterns: ['/bench', '/dist', '/docs', '/samples', '/test/**/projects'],
  // Stryker reads this file with an API that TypeScript 7 lacks, to mend paths that leave the
  // repository. Ours has no such path, so Stryker gets the name of a file that does not exist.
  tsconfigFile: 'none',
  disableTypeChecks: false,
  // A timeout counts as a detection, so a busy machine must not cause one.
  timeoutMS: 60_000,
  reporters: ['clear-text', 'progress'],
  clearTextReporter: { reportTests: false, logTests: false },
};
