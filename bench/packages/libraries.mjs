// What each DI library's own metadata says. It shares no code with mockwire's readers, which it checks.
const INVERSIFY_7 = '@inversifyjs/core/classMetadataReflectKey';

const own = (key, cls) => Reflect.getOwnMetadata(key, cls);

function lineage(cls) {
  return typeof cls === 'function' && cls.prototype
    ? [cls, ...lineage(Object.getPrototypeOf(cls))]
    : [];
}

/** Turns `[position, isRequired]` pairs into what one class says of its parameters and properties. */
const said = (parameters = [], properties = []) => ({
  parameters: new Map(parameters),
  properties: new Map(properties),
});

const inversify6 = {
  marks: (cls) =>
    ['inversify:paramtypes', 'inversify:tagged', 'inversify:tagged_props'].some((key) =>
      own(key, cls),
    ),
  says(cls) {
    const read = (key, toPosition) => {
      const table = own(key, cls) ?? {};
      return Reflect.ownKeys(table).map((at) => [
        toPosition(at),
        !table[at].some((tag) => tag.key === 'optional' || tag.key === 'unmanaged'),
      ]);
    };
    return said(
      read('inversify:tagged', Number),
      read('inversify:tagged_props', (name) => name),
    );
  },
};

const inversify7 = {
  marks: (cls) =>
    own('@inversifyjs/core/classIsInjectableFlagReflectKey', cls) || own(INVERSIFY_7, cls),
  says(cls) {
    const { constructorArguments = [], properties = [] } = own(INVERSIFY_7, cls) ?? {};
    const UNMANAGED = 2;
    const read = (entries) =>
      [...entries]
        .filter(([, element]) => element && !element.isFromTypescriptParamType)
        .map(([at, element]) => [at, element.kind !== UNMANAGED && !element.optional]);
    return said(read(constructorArguments.entries()), read(properties));
  },
};

const nest = {
  marks: (cls) => own('__injectable__', cls) || own('__controller__', cls),
  says(cls) {
    const list = (key) => own(key, cls) ?? [];
    return said(
      [
        ...list('self:paramtypes').map(({ index }) => [index, true]),
        ...list('optional:paramtypes').map((index) => [index, false]),
      ],
      [
        ...list('self:properties_metadata').map(({ key }) => [key, true]),
        ...list('optional:properties_metadata').map((key) => [key, false]),
      ],
    );
  },
};

/** tsyringe marks no class: it keeps a table of them. */
const tsyringe = (require) => ({
  marks: (cls) =>
    Object.entries(require.cache).some(
      ([path, module]) => path.includes('tsyringe') && module.exports.typeInfo?.has(cls),
    ),
  says: (cls) =>
    said(
      Object.entries(own('injectionTokens', cls) ?? {}).map(([index, entry]) => [
        Number(index),
        !entry?.isOptional,
      ]),
    ),
});

/** The library that marks a class as injectable, if any does. */
export function libraryOf(cls, require) {
  return [inversify6, inversify7, nest, tsyringe(require)].find((library) => library.marks(cls));
}

/** The parameter indexes and property names that must not be left undefined. */
export function requiredOf(cls, library) {
  const levels = lineage(cls).map((level) => ({
    level,
    types: own('design:paramtypes', level),
    ...library.says(level),
  }));
  const properties = new Map(levels.toReversed().flatMap((each) => [...each.properties]));
  const declaring = levels.find(({ types, parameters }) => types || parameters.size > 0);
  // `length` stops at the first default, beyond which only a token makes a parameter required.
  const plain = Array.from({ length: (declaring?.level ?? cls).length }, (_, i) => [i, true]);
  const parameters = new Map([...plain, ...(declaring?.parameters ?? [])]);
  const required = (map) => [...map].filter(([, isRequired]) => isRequired).map(([at]) => at);
  return { parameters: required(parameters), properties: required(properties) };
}
