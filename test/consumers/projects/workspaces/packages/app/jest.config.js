const project = (displayName, transformer, tests) => ({
  displayName,
  transform: { '\\.ts$': transformer },
  testMatch: [`<rootDir>/test/${tests}.test.ts`],
});

module.exports = {
  projects: [
    project('without the plugin', 'ts-jest', 'plain'),
    project('with the plugin', 'mockwire/jest-transform', 'typed'),
    project('before ts-jest', ['mockwire/jest-transform', { transformer: 'ts-jest' }], 'typed'),
  ],
};
