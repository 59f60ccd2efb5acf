// A transformer that makes no source map.
const ts = require('typescript');

exports.process = (source) => ({
  code: ts.transpile(source, { module: 'commonjs', target: 'es2021' }),
});
