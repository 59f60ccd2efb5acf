// An import can wait only if its module is not there for what it does as it loads. A package is
// therefore left alone unless it says so itself, or is one that mockwire is tested with.
import { readManifest, remember, slash } from '../../workspace/files.js';

const PACKAGE = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/.+\.c?js$)/;
const TESTED = /^(?:@nestjs\/|typeorm$)/;

const verdicts = new Map<string, boolean>();

/** Whether the file is a script of a package whose imports can wait. */
export function isOfLazyPackage(file: string): boolean {
  const [folder, name = ''] = PACKAGE.exec(slash(file)) ?? [];
  if (folder === undefined) return false;
  return remember(
    verdicts,
    folder,
    () => TESTED.test(name) || readManifest(folder)?.sideEffects === false,
  );
}
