// One sample of the quick mode, in a process of its own so that it starts cold. Prints JSON.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const [bundle, manifest] = process.argv.slice(2);
const { folder, sources, tests } = JSON.parse(readFileSync(manifest, 'utf8'));

let mark = performance.now();
const lap = () => (-mark + (mark = performance.now())) / 1000;

const { createTransformer } = await import(pathToFileURL(bundle).href);
const transformer = createTransformer({ root: folder });
const transform = (file) => transformer.transform(file, readFileSync(file, 'utf8'));
const rewrite = (file) => {
  const result = transform(file);
  if (!result) throw new Error(`${file} was not rewritten.`);
  return result.code.length;
};
try {
  let bytes = rewrite(tests[0]);
  const first = lap();
  for (const file of tests.slice(1)) bytes += rewrite(file);
  const others = lap();
  sources.forEach(transform);
  console.log(JSON.stringify({ first, others, sources: lap(), bytes: bytes / tests.length }));
} finally {
  transformer.close();
}
