import { ownMetadata } from './metadata.js';
import type { Injection, Reading } from './readers/reader.js';
import { constructorForms, isClassSyntax, passedToBase, type ParameterForm } from './signature.js';
import type { Class } from './token.js';

/** One class of an inheritance chain. A list of them starts at the class to build. */
export interface Level {
  readonly cls: Class;
  readonly injections: readonly Reading[];
}

export interface ConstructorParameter {
  injection: Injection | undefined;
  passesDown: Reading['passesDown'];
  design: { type: unknown } | undefined;
  form: ParameterForm | undefined;
}

/** The parameters of the nearest class, from `start` on, that declares a constructor. */
export function constructorParameters(levels: readonly Level[], start = 0): ConstructorParameter[] {
  for (const [depth, { cls, injections }] of levels.entries()) {
    if (depth < start) continue;
    const designTypes = designTypesOf(cls);
    const declared = Math.max(0, ...injections.map((found) => found.parameters?.length ?? 0));
    const described = designTypes !== undefined || declared > 0;
    // Platform bases such as EventEmitter and Error take parameters that nobody injects.
    if (!described && depth > 0 && !isClassSyntax(cls)) continue;
    const forms = constructorForms(cls);
    if (!described && cls.length === 0 && (!forms || !isClassSyntax(cls))) continue;
    // A subclass that merged its base's tokens has the base's constructor, and so its types.
    const types =
      designTypes ??
      (forms ? undefined : levels.map((level) => designTypesOf(level.cls)).find(Boolean));

    const length = Math.max(types?.length ?? 0, declared, cls.length, forms?.length ?? 0);
    const parameters = Array.from({ length }, (_, index): ConstructorParameter => {
      const source = injections.find((found) => found.parameters?.[index]);
      return {
        injection: source?.parameters?.[index],
        passesDown: source?.passesDown,
        design: types && { type: types[index] },
        form: forms && forms.length >= length ? forms[index] : undefined,
      };
    });
    if (depth + 1 < levels.length && !parameters.every(hasToken))
      inherit(parameters, passedToBase(cls), constructorParameters(levels, depth + 1));
    return parameters;
  }
  return [];
}

/**
 * Some containers give an undecorated parameter the base's token at its index, whatever it is for.
 * That is right only where the parameter is handed to the base at that index.
 */
function inherit(
  parameters: readonly ConstructorParameter[],
  passed: readonly boolean[],
  inherited: readonly ConstructorParameter[],
): void {
  for (const [index, parameter] of parameters.entries()) {
    const base = inherited[index];
    if (!base || !passed[index] || hasToken(parameter)) continue;
    if (base.passesDown === 'token' && hasToken(base)) {
      parameter.injection = { ...parameter.injection, token: base.injection?.token };
      parameter.passesDown = 'token';
    } else if (!parameter.injection && (base.passesDown === 'all' || !parameter.design)) {
      parameter.injection = base.injection;
      parameter.passesDown = base.passesDown;
    }
    parameter.design ??= base.design;
  }
}

function hasToken({ injection }: ConstructorParameter): boolean {
  return injection !== undefined && 'token' in injection;
}

function designTypesOf(cls: Class): unknown[] | undefined {
  return ownMetadata('design:paramtypes', cls) as unknown[] | undefined;
}
