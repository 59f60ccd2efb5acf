// The `transformer` option for each compiler.
module.exports = {
  'built-in': undefined,
  'ts-jest': 'ts-jest',
  unmapped: './unmapped.js',
  swc: [
    '@swc/jest',
    {
      jsc: {
        target: 'es2021',
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    },
  ],
  babel: [
    'babel-jest',
    {
      presets: ['@babel/preset-typescript'],
      plugins: [
        'babel-plugin-transform-typescript-metadata',
        ['@babel/plugin-proposal-decorators', { legacy: true }],
        '@babel/plugin-transform-class-properties',
        '@babel/plugin-transform-modules-commonjs',
      ],
    },
  ],
};
