// The test writes one of these names to compiler.json.
const transforms = {
  'built-in': {
    transform: { '\\.tsx?$': 'mockwire/jest-transform' },
  },
  'ts-jest': {
    transform: { '\\.tsx?$': ['mockwire/jest-transform', { transformer: 'ts-jest' }] },
  },
  swc: {
    transform: { '\\.tsx?$': ['mockwire/jest-transform', { transformer: '@swc/jest' }] },
  },
};

module.exports = {
  ...transforms[require('./compiler.json')],
  dependencyExtractor: 'mockwire/jest-transform',
  cacheDirectory: '<rootDir>/node_modules/.cache/jest',
};
