/** The limits that let work on an endless type end. They count types, never time. */
export const LIMITS = {
  /** Objects inside objects, when a class is judged to be data or a service. */
  objectDepth: 64,
  /** The levels of a type that make its identity. */
  depth: 24,
  /** The types that are compared to tell one type from another. A named type counts as one. */
  identity: 500,
  /** How many conditions and lookups in a row are worked out for a generic method's result. */
  computation: 60,
  /** The data classes that one call of a fixture links. */
  dataClasses: 500,
  /** How many forms of one generic type are searched for data classes, as each may lead to another. */
  instantiations: 200,
} as const;
