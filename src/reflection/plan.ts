import { keyDuplicates, toDependency, type Dependency } from './dependency.js';
import { prototypesOf } from './members.js';
import { ownMetadata } from './metadata.js';
import { readInjections } from './readers/index.js';
import type { ClassInjections, Injection } from './readers/reader.js';
import { constructorForms, functionForms, isClassSyntax } from './signature.js';
import { parameterToken, type AnyFunction, type Class, type Token } from './token.js';

/** Everything that building a class takes. */
export interface Plan {
  readonly parameters: readonly Dependency[];
  readonly properties: readonly Dependency[];
  /** Parameters, then properties. */
  readonly all: readonly Dependency[];
  readonly postConstruct: readonly (string | symbol)[];
  readonly preDestroy: readonly (string | symbol)[];
}

interface Level {
  readonly cls: Class;
  readonly injections: readonly ClassInjections[];
}

const plans = new WeakMap<Class, Plan>();

/** Reads a class's metadata once. */
export function planOf(cls: Class): Plan {
  let plan = plans.get(cls);
  if (!plan) plans.set(cls, (plan = readPlan(cls)));
  return plan;
}

/** The plan for a class whose constructor tokens the test lists itself. */
export function planWithTokens(cls: Class, tokens: readonly Token[], offset: number): Plan {
  const plan = planOf(cls);
  const parameters = [...plan.parameters];
  for (let index = 0; index < offset + tokens.length; index++) {
    const token = tokens[index - offset];
    const listed = toDependency({
      site: { owner: cls, position: index },
      injection: token === undefined ? { unmanaged: true } : { token },
      design: undefined,
      parameter: parameterToken(cls, index),
    });
    // A class listed twice is one type taken twice, as in emitted metadata.
    parameters[index] = { ...listed, explicit: typeof token !== 'function' };
  }
  keyDuplicates(parameters.slice(offset, offset + tokens.length));
  return { ...plan, parameters, all: [...parameters, ...plan.properties] };
}

function readPlan(cls: Class): Plan {
  const levels: Level[] = [];
  for (let c: unknown = cls; typeof c === 'function' && c.prototype; c = Object.getPrototypeOf(c)) {
    levels.push({ cls: c as Class, injections: readInjections(c as Class) });
  }
  const parameters = readParameters(cls, levels);
  const properties = readProperties(cls, levels);
  const all = [...parameters, ...properties];
  keyDuplicates(all);

  const baseFirst = levels.toReversed().flatMap((level) => level.injections);
  return {
    parameters,
    properties,
    all,
    postConstruct: [...new Set(baseFirst.flatMap((found) => found.postConstruct ?? []))],
    preDestroy: [...new Set(baseFirst.flatMap((found) => found.preDestroy ?? []))],
  };
}

/** The parameters come from the nearest class that declares a constructor. */
function readParameters(owner: Class, levels: readonly Level[]): Dependency[] {
  for (const { cls, injections } of levels) {
    const designTypes = ownMetadata('design:paramtypes', cls) as unknown[] | undefined;
    const declared = Math.max(0, ...injections.map((found) => found.parameters?.length ?? 0));
    const described = designTypes !== undefined || declared > 0;
    // Platform bases such as EventEmitter and Error take parameters that nobody injects.
    if (!described && cls !== owner && !isClassSyntax(cls)) continue;
    const forms = constructorForms(cls);
    if (!described && cls.length === 0 && (!forms || !isClassSyntax(cls))) continue;
    // A subclass that merged its base's tokens has the base's constructor, and so its types.
    const types = designTypes ?? (forms ? undefined : inheritedDesignTypes(levels));

    const count = Math.max(types?.length ?? 0, declared, cls.length, forms?.length ?? 0);
    return Array.from({ length: count }, (_, index) =>
      toDependency({
        site: { owner, position: index },
        injection: injections.map((found) => found.parameters?.[index]).find(Boolean),
        design: types && { type: types[index] },
        form: forms && forms.length >= count ? forms[index] : undefined,
        parameter: parameterToken(owner, index),
      }),
    );
  }
  return [];
}

function inheritedDesignTypes(levels: readonly Level[]): unknown[] | undefined {
  return levels.map(({ cls }) => ownMetadata('design:paramtypes', cls)).find(Array.isArray);
}

function readProperties(owner: Class, levels: readonly Level[]): Dependency[] {
  const injections = new Map<string | symbol, Injection>();
  for (const found of levels.toReversed().flatMap((level) => level.injections)) {
    for (const [name, injection] of found.properties ?? []) injections.set(name, injection);
  }
  return [...injections].map(([name, injection]) => {
    const type = inheritedMetadata('design:type', owner.prototype, name);
    return toDependency({
      site: { owner, position: name },
      injection,
      design: type === undefined ? undefined : { type },
    });
  });
}

function inheritedMetadata(key: string, target: unknown, name: string | symbol): unknown {
  return prototypesOf(target)
    .map((holder) => ownMetadata(key, holder, name))
    .find((found) => found !== undefined);
}

/** The parameters of one method of an object, or of a class for a static one. */
export function methodParameters(target: object, method: string | symbol): Dependency[] {
  const fn = Reflect.get(target, method) as AnyFunction;
  const holder = prototypesOf(target).find((object) => Object.hasOwn(object, method)) ?? target;
  const types = ownMetadata('design:paramtypes', holder, method) as unknown[] | undefined;
  const owner = (typeof target === 'function' ? target : (target.constructor ?? Object)) as Class;
  const forms = functionForms(fn);
  const count = Math.max(types?.length ?? 0, fn.length, forms.length);

  const parameters = Array.from({ length: count }, (_, index) =>
    toDependency({
      site: { owner, method, position: index },
      design: types && { type: types[index] },
      // A decorator's wrapper takes `...args`, which says nothing about the method.
      form: forms.length >= count ? forms[index] : undefined,
    }),
  );
  keyDuplicates(parameters);
  return parameters;
}
