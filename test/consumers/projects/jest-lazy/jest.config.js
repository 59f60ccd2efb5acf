module.exports = {
  transform: {
    '\\.ts$': ['mockwire/jest-transform', { transformer: 'ts-jest', lazyImports: true }],
  },
  moduleNameMapper: { '^@/(.*)$': '<rootDir>/src/$1' },
};
