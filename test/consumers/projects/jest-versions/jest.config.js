module.exports = {
  transform: {},
  injectGlobals: false,
  resetMocks: true,
  testRegex: '\\.test\\.js$',
  moduleFileExtensions: ['js', 'mjs', 'cjs', 'json'],
};
