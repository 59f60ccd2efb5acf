// Tells from text alone which names each `export *` of a file passes on, so that a barrel can go
// straight to the module behind a name. A name that is missed or wrong only costs time.
import { dirname, join } from 'node:path';
import { findSource } from '../../runners/node/resolve.js';
import { readText, remember } from '../../types/workspace/files.js';
import { outlineOf } from '../vite/outline.js';
import { ES_MODULE_MARK, wasModule } from './compiled.js';

/** By specifier. A module with no entry is loaded at once. */
export type StarNames = Readonly<Record<string, readonly string[]>>;

/** As written, or as a package has it compiled. Only a relative path is surely the file that Jest loads. */
const STAR =
  /(?:\bexport\s*\*\s*from\s*|_export_?(?:[sS]tar)?(?:\._)?\)?\(require\()['"](\.[^'"]*)['"]/g;
const COMPILED_NAME = /\bexports(?:\.([\w$]+) =|, ['"]([\w$]+)['"],)/g;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

export class ExportNames {
  readonly #names = new Map<string, readonly string[] | undefined>();
  readonly #onRead: (file: string) => void;

  constructor(onRead: (file: string) => void) {
    this.#onRead = onRead;
  }

  starsOf(file: string, text: string): StarNames {
    const stars: Record<string, readonly string[]> = {};
    for (const [, specifier = ''] of text.matchAll(STAR)) {
      const target = findSource(join(dirname(file), specifier));
      const names = target && this.#namesOf(target);
      if (names) stars[specifier] = names;
    }
    return stars;
  }

  /** Gives `undefined` for a module that has code and no names, as it is there for its effects. */
  #namesOf(file: string): readonly string[] | undefined {
    return remember(this.#names, file, () => {
      // Barrels may export each other.
      this.#names.set(file, []);
      this.#onRead(file);
      const text = readText(file);
      const stars = Object.values(this.starsOf(file, text));
      const names = [...new Set([...ownNames(text), ...stars.flat()])];
      return names.length > 0 || stars.length > 0 || isEmpty(text) ? names : undefined;
    });
  }
}

function ownNames(text: string): string[] {
  const names = wasModule(text)
    ? Array.from(text.matchAll(COMPILED_NAME), ([, assigned, defined]) => assigned ?? defined!)
    : [...(outlineOf(text)?.exports.keys() ?? [])];
  return names.filter((name) => name !== 'default' && name !== '__esModule');
}

/** A file of types compiles to this. */
function isEmpty(text: string): boolean {
  return wasModule(text) && !/[(=]/.test(text.replace(ES_MODULE_MARK, '').replace(COMMENT, ''));
}
