/** The limits that keep huge and endless types quick to describe. They count work, never time. */
export const BUDGET = {
  /**
   * Points for one token, constructor parameter or decorated property, nearest
   * first. Objects that are met later are listed without members.
   */
  share: 4000,
  /** The points that a type costs. A member, a primitive or a literal costs one. */
  typeCost: 4,
  /** Further points that may finish the members already listed, such as a method's promise. */
  overdraft: 1000,
  /**
   * After this many members of the standard library's interfaces, no more of those are opened. The
   * DOM would otherwise use up the share of any type that mentions one element.
   */
  standardMembers: 300,
  /** Objects inside objects. Entities that refer to each other form long chains. */
  objectDepth: 64,
  /** Arrays, promises and the like between two objects, and the levels that make an identity. */
  depth: 24,
  /** The data classes that one call links. */
  dataClasses: 500,
  /** Types that are compared to tell one token from another. A named type counts as one. */
  tokenIdentity: 500,
  /** The limit on types compared for a type inside a token. A type that needs more gets no id. */
  nestedIdentity: 50,
} as const;
