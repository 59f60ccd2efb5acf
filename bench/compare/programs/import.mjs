// Prints the milliseconds that a package's first import takes.
// A first import starts parts of Node's loader, which is no cost of the package.
await import('./order.mjs');
const start = performance.now();
await import(process.argv[2]);
const elapsed = performance.now() - start;
console.log(JSON.stringify(elapsed));
