// Constructs the classes of one installed package. Arguments: product, project, package, result file.
import { refused } from './offline.mjs';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { findClasses } from './find.mjs';
import { requiredOf } from './libraries.mjs';

const [product, project, name, output] = process.argv.slice(2);
const require = createRequire(join(project, 'package.json'));
const { Mocker } = require(product);
require('reflect-metadata');

// A constructor may start work that fails later, which is no part of constructing.
let lateErrors = 0;
process.on('unhandledRejection', () => lateErrors++);
process.on('uncaughtException', () => lateErrors++);

const originals = new WeakMap();
// oxlint-disable-next-line typescript/unbound-method -- called with an explicit `this`
const { toString } = Function.prototype;
// oxlint-disable-next-line no-extend-native -- a proxy has no source text of its own
Function.prototype.toString = function () {
  return toString.call(originals.get(this) ?? this);
};

/** The arguments that a class is given, seen through a proxy with its metadata and source text. */
function argumentsOf(cls, options) {
  let seen;
  const twin = new Proxy(cls, {
    construct(_, args) {
      seen = args;
      return {};
    },
  });
  originals.set(twin, cls);
  for (const key of Reflect.getOwnMetadataKeys(cls)) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, cls), twin);
  }
  new Mocker(options).createInstance(twin, { lifecycle: false });
  return seen;
}

/** Gives nothing for a class that was built whole. */
function attempt({ cls, library }, options) {
  try {
    new Mocker(options).createInstance(cls);
  } catch (error) {
    const cause = error.cause instanceof Error ? `, ${error.cause.name}` : '';
    return { kind: `${error.code ?? error.name}${cause}`, detail: error.message };
  }
  const required = requiredOf(cls, library);
  const args = argumentsOf(cls, options);
  const instance = new Mocker(options).createInstance(cls, { lifecycle: false });
  const missing = [
    ...required.parameters.filter((index) => args[index] === undefined),
    ...required.properties.filter((property) => instance[property] === undefined),
  ];
  return missing.length > 0
    ? { kind: 'SILENTLY MISSING', detail: missing.map(String).join(', ') }
    : undefined;
}

async function measure() {
  const folder = join(project, 'node_modules', name);
  const { classes, unloadable } = findClasses(name, folder, require);
  const results = [];
  for (const found of classes) {
    const { parameters, properties } = requiredOf(found.cls, found.library);
    results.push({
      name: found.cls.name,
      file: found.file,
      required: parameters.length + properties.length,
      default: attempt(found, {}),
      mock: attempt(found, { behavior: { unconfiguredReturns: 'mock' } }),
    });
  }
  // What the constructors queued gets its turn, so that its errors are counted.
  await setImmediate();
  const { version } = require(join(folder, 'package.json'));
  writeFileSync(output, JSON.stringify({ version, results, unloadable, refused, lateErrors }));
}

/** The packages leave timers and exit handlers behind. */
function exit(code) {
  process.removeAllListeners('exit');
  process.exit(code);
}

measure().then(
  () => exit(0),
  (error) => {
    console.error(error);
    exit(1);
  },
);
