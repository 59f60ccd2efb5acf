// mockwire comes in only through the helper. Each class is linked by one test alone, where it can be.
import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import * as barrel from './reach/barrel.js';
import Main, {
  Billing,
  Expression,
  makeClass,
  Outer as Other,
  reassigned,
  registry,
  SecondName,
  Widened,
} from './reach/classes.js';
import { getsMailer } from './reach/helper.js';
import { Greeter, Guarded, type Mailer } from './reach/shop.js';

describe('a class is described wherever a test hands it on', () => {
  test('by any name', () => {
    expect(getsMailer(Main)).toBe(true);
    expect(getsMailer(Other)).toBe(true);
    expect(getsMailer(SecondName)).toBe(true);
    expect(getsMailer(barrel.Renamed)).toBe(true);
    expect(getsMailer(registry.Named)).toBe(true);
    expect(getsMailer(Billing.Tax.Reporter)).toBe(true);
    expect(getsMailer(Expression)).toBe(true);
  });

  test.each([Greeter, Guarded])('in a table', (type) => {
    expect(getsMailer(type)).toBe(true);
  });

  test('from a dynamic import', async () => {
    const { Starred } = await import('./reach/starred.js');
    expect(getsMailer(Starred)).toBe(true);
    expect(getsMailer((await import('./reach/classes.js')).ThroughTypeBarrel)).toBe(true);
  });

  test('assigned later, from modules that were loaded anew', async () => {
    // oxlint-disable-next-line prefer-const
    let Fresh: typeof Greeter;
    vi.resetModules();
    ({ Greeter: Fresh } = await import('./reach/shop.js'));
    expect(Fresh.prototype).not.toBe(Greeter.prototype);
    expect(getsMailer(Fresh)).toBe(true);
  });

  test('by a name in brackets', () => {
    expect(getsMailer(barrel.Billing.Tax['Auditor'])).toBe(true);
  });

  test('from a factory', () => {
    const Made = makeClass();
    expect(getsMailer(Made)).toBe(true);
  });

  test('as a shorthand property', () => {
    class Short {
      constructor(readonly mailer: Mailer) {}
    }
    const classes = { Short };
    expect(Object.keys(classes)).toEqual(['Short']);
    expect(Object.values(classes).map(getsMailer)).toEqual([true]);
  });

  test('written in place, with its inferred name kept', () => {
    const { useClass } = {
      useClass: class {
        constructor(readonly mailer: Mailer) {}
      },
    };
    const Variable = class {
      constructor(readonly mailer: Mailer) {}
    };
    expect([useClass.name, Variable.name]).toEqual(['useClass', 'Variable']);
    expect([getsMailer(useClass), getsMailer(Variable)]).toEqual([true, true]);
  });
});

test('a subclass is not given the description of the base that it is typed as', () => {
  expect(() => getsMailer(Widened as never)).toThrow(/Derived/);
  expect(() => getsMailer(reassigned.Base as never)).toThrow(/Derived/);
});

describe("the user's code means what it did", () => {
  test('a getter on the way to a class runs once, in its turn', () => {
    const steps: string[] = [];
    const source = {
      get shop() {
        steps.push('shop');
        return barrel;
      },
    };
    const list = [steps.push('before'), source.shop.Main, steps.push('after')];
    expect(steps).toEqual(['before', 'shop', 'after']);
    expect(list[1]).toBe(Main);
  });

  test('destructuring assignments', () => {
    const holder = { Main };
    let Current = Main;
    ({ Main: Current } = holder);
    [holder.Main] = [Current];
    expect(holder.Main).toBe(Main);
  });

  test('a function that is run from its text', () => {
    const page = { evaluate: (code: () => unknown) => runInNewContext(`(${String(code)})()`) };
    expect(page.evaluate(() => [new TypeError('x') instanceof Error, [Map].length])).toEqual([
      true,
      1,
    ]);
    const ownClass = () => {
      class Local {
        readonly size = 1;
      }
      return new Local() instanceof Local;
    };
    expect(page.evaluate(ownClass)).toBe(true);
  });

  test.extend({ type: [Greeter] })('fixtures', ({ type }) => {
    expect(type).toEqual([Greeter]);
  });
});
