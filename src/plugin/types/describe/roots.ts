import type { ErrorNode } from '../../../support/type-table.js';
import type { FileContext, Node } from '../../compiler.js';
import { lineOf } from './declarations.js';
import type { Identities, Identity } from './identity.js';
import type { View } from './view.js';

/** What a file's own code names. All other types of its table are reached from these. */
export interface Roots {
  readonly context: FileContext;
  readonly identities: Identities;
  /** They come first in the table, in this order. */
  readonly list: (View | ErrorNode)[];
  /** The classes that the code has in hand, and so can construct. */
  readonly classes: Set<View>;
  /** Those among them that a fixture may build. */
  readonly dataClasses: Set<View>;
  /** A generic class that is used as a value stands for all its forms, and has one identity for them. */
  readonly renamed: Map<View, Identity>;
}

const DECLARE_IT =
  " Under Yarn PnP, the workspace's package.json must list the package, and its @types if it has any.";

/** Takes the place of a type that holds a type parameter, or that the compiler cannot resolve. */
export function errorNode({ name, fault }: Identity, at: Node, root: string): ErrorNode {
  const where = lineOf(at, root);
  const part = fault?.name === name ? 'is' : `holds ${fault?.name}, which is`;
  const message =
    fault?.kind === 'parameter'
      ? `The type ${name} at ${where} ${part} an unresolved type parameter. ` +
        'Name a concrete type: give a generic class its type arguments, or pass typeOf<T>() ' +
        'into a generic helper from the place where T is known.'
      : `The type ${name} at ${where} ${part} a type that the compiler cannot resolve. ` +
        'Check its import, and the paths and types in tsconfig.json.' +
        ('pnp' in process.versions ? DECLARE_IT : '');
  return { kind: 'error', name, message };
}
