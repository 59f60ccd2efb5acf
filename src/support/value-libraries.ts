import type { Library } from './type-table.js';

/**
 * The value classes that a fixture makes, by the packages that declare them. Most of these come as an
 * ES module and as CommonJS, so the plugin imports the class as the test's own code would.
 */
const IMPORTED: readonly (readonly [packages: RegExp, names: RegExp])[] = [
  [/^(?:decimal\.js|@prisma\/client.*)$/, /^Decimal$/],
  [/^(?:bson|mongodb|mongoose)$/, /^ObjectId$/],
  [/^luxon$/, /^(?:DateTime|Duration)$/],
  [/temporal/, /^(?:Plain\w+|Instant|ZonedDateTime|Duration)$/],
];

export function isImportedValueClass(library: Library | undefined): boolean {
  return IMPORTED.some(
    ([packages, names]) => library && packages.test(library.package) && names.test(library.name),
  );
}
