// Bundles a small test with the named tool and module system, runs it in a page, and prints its error.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright';
import webpack from 'webpack';

const [tool, extension] = process.argv.slice(2);
const entry = resolve(`entry.${extension}`);
const imports = {
  mjs: `import { Mocker } from 'mockwire'; import { Fixture } from 'mockwire/fixtures';`,
  // esbuild cannot follow the requires in the CommonJS build of jsonc-parser, which fixtures use.
  cjs: `const { Mocker } = require('mockwire');`,
};
writeFileSync(
  entry,
  `${imports[extension]}
  globalThis.usersTest = function usersTest() {
    new Mocker().verify('log', (x) => x.write(typeof Fixture));
  };`,
);

const { errors, warnings } =
  tool === 'esbuild'
    ? buildSync({ entryPoints: [entry], bundle: true, outfile: 'dist/main.js' })
    : (await promisify(webpack)({ entry, mode: 'development', devtool: false })).toJson();
if (errors.length + warnings.length > 0) throw new Error(JSON.stringify({ errors, warnings }));

const browser = await chromium.launch(JSON.parse(readFileSync('chromium.json', 'utf8')));
try {
  const page = await browser.newPage();
  await page.addScriptTag({
    content: `${String(readFileSync('dist/main.js'))}\n//# sourceURL=main.js`,
  });
  console.log(await page.evaluate('try { usersTest(); } catch (error) { error.stack; }'));
} finally {
  await browser.close();
}
