// The test that runs this project installs the two packages, and looks at what they print.
test('the packages load', () => {
  expect([typeof require('pure').read, typeof require('silent').read]).toEqual([
    'function',
    'function',
  ]);
});
