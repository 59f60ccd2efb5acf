// Finds out whether a class keeps state outside its fields, and which members show that state.
import { isClassSyntax } from '../../reflection/source.js';
import { prototypesOf } from '../../support/values.js';
import { hiddenFieldsIn, isPureGetter, normalCodeOf, showsWhole } from './class-source.js';

/** A member through which hidden state can be compared. */
export interface View {
  readonly key: string | symbol;
  readonly kind: 'property' | 'method' | 'iterator';
  /** Reading it has no effect, so it is read at the call. Any other is read when it is compared. */
  readonly isPure: boolean;
}

export interface HiddenState {
  readonly views: readonly View[];
  /** The views show all of it. Otherwise two instances cannot be known to be equal. */
  readonly isShown: boolean;
}

/** The methods that by convention describe an object. No other method is ever called. */
const DESCRIBING = ['toJSON', 'valueOf', 'toString', Symbol.iterator] as const;

const byPrototype = new WeakMap<object, HiddenState | undefined>();

/** The hidden state that the source of a class and its bases shows, if there is any. */
export function hiddenStateOf(prototype: object): HiddenState | undefined {
  if (!byPrototype.has(prototype)) byPrototype.set(prototype, analyse(prototypesOf(prototype)));
  return byPrototype.get(prototype);
}

function analyse(chain: readonly object[]): HiddenState | undefined {
  const classes = chain.map((holder) => ({ holder, fields: fieldsOf(holder) }));
  if (classes.every(({ fields }) => fields.length === 0)) return undefined;

  const members = chain.flatMap(membersOf);
  const views = new Map(members.filter(({ isPure }) => isPure).map((view) => [view.key, view]));
  let isShown = true;
  for (const { holder, fields } of classes) {
    for (const field of fields) {
      const showing = members.filter((m) => m.holder === holder && showsWhole(m.code, field));
      const best = showing.find(({ isPure }) => isPure) ?? showing[0];
      if (best) views.set(best.key, best);
      else isShown = false;
    }
  }
  return { views: [...views.values()], isShown };
}

function classOf(holder: object): Function | undefined {
  const cls: unknown = Object.getOwnPropertyDescriptor(holder, 'constructor')?.value;
  return typeof cls === 'function' ? cls : undefined;
}

function fieldsOf(holder: object): string[] {
  const cls = classOf(holder);
  // Node writes this class in JavaScript, and all its state is an error's name and message.
  if (!cls || cls.name === 'DOMException') return [];
  const parts = isClassSyntax(cls) ? [cls] : functionsOf(holder);
  return hiddenFieldsIn(parts.map(normalCodeOf).join('\n'));
}

function functionsOf(holder: object): Function[] {
  return Object.values(Object.getOwnPropertyDescriptors(holder))
    .map(({ get, value }): unknown => get ?? value)
    .filter((member) => typeof member === 'function');
}

function membersOf(holder: object): (View & { holder: object; code: string })[] {
  return Reflect.ownKeys(holder).flatMap((key) => {
    // oxlint-disable-next-line typescript/unbound-method -- its source is read, and it is not called
    const { get, value } = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
    const isView = get ? typeof key === 'string' : DESCRIBING.includes(key as 'toJSON');
    const fn: unknown = get ?? value;
    if (!isView || typeof fn !== 'function') return [];
    const kind = get ? 'property' : key === Symbol.iterator ? 'iterator' : 'method';
    return {
      key,
      kind,
      holder,
      code: normalCodeOf(fn),
      isPure: !!get && isPureGetter(fn),
    } as const;
  });
}

/**
 * The same for an instance with no fields whose class is tagged, or hands `this` to other code, as
 * Temporal's do. Its state is kept where no source shows it, so its own description has to serve.
 */
export function stateKeptElsewhere(prototype: object, isTagged: boolean): HiddenState | undefined {
  const chain = prototypesOf(prototype);
  if (!isTagged && !chain.some(handsOutThis)) return undefined;
  const key = ['toJSON', 'toString'].find((name) =>
    chain.some((each) => Object.hasOwn(each, name)),
  );
  return { views: key ? [{ key, kind: 'method', isPure: false }] : [], isShown: !!key };
}

const handingOut = new WeakMap<object, boolean>();

function handsOutThis(holder: object): boolean {
  let found = handingOut.get(holder);
  if (found === undefined) {
    const cls = classOf(holder);
    const code = cls ? normalCodeOf(cls) : '';
    // The helpers of compilers and of the language take `this` too, and keep nothing.
    found =
      /(?<![\w$.])(?!_|Object\.|Reflect\.)[\w$.]+(?<!\.bind|\.call|\.apply)\(this\s*[,)]/.test(
        code,
      );
    handingOut.set(holder, found);
  }
  return found;
}
