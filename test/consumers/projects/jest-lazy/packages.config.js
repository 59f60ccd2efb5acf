module.exports = {
  ...require('./jest.config'),
  transform: {
    '\\.ts$|node_modules.+\\.js$': [
      'mockwire/jest-transform',
      { transformer: 'ts-jest', lazyImports: true },
    ],
  },
  transformIgnorePatterns: [],
};
