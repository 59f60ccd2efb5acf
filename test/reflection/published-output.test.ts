// Classes as compilers and minifiers publish them. They are text, so that nothing compiles them again.
import 'reflect-metadata';
import { runInThisContext } from 'node:vm';
import { inject, injectable } from 'inversify6';
import { Mocker, MockwireError, parameter } from 'mockwire';
import { describe, expect, test } from 'vitest';

const evaluate = (source, Base?) => runInThisContext(`(Base) => (${source})`)(Base);

/** Does what `__decorate` does: `tokens` has a hole where a parameter is not decorated. */
function decorate(cls, tokens: unknown[] = [], designTypes?: unknown[]) {
  if (designTypes) Reflect.defineMetadata('design:paramtypes', designTypes, cls);
  tokens.forEach((token, index) => token && inject(token as string)(cls, undefined, index));
  injectable()(cls);
  return cls;
}

function es5Subclass(source, Base) {
  const Sub = evaluate(source, Base);
  Object.setPrototypeOf(Sub, Base);
  Object.setPrototypeOf(Sub.prototype, Base.prototype);
  return Sub;
}

const es5Base = () => decorate(evaluate('function A(db) { this.db = db; }'), ['db'], [Object]);
const es2015Base = () =>
  decorate(evaluate('class A { constructor(db) { this.db = db; } }'), ['db'], [Object]);

function expectDb(cls) {
  const mocker = new Mocker();
  const built: any = mocker.createInstance(cls);
  expect(built.db).toBe(mocker.getRequiredMock('db').instance);
}

describe('a subclass that passes its arguments on gets the tokens of its base', () => {
  test.each([
    ['tsc', 'function B() { return Base !== null && Base.apply(this, arguments) || this; }'],
    [
      'tsc, with fields',
      'function B() { var _this = Base !== null && Base.apply(this, arguments) || this; _this.n = 1; return _this; }',
    ],
    ['minified', 'function(){return null!==Base&&Base.apply(this,arguments)||this}'],
    [
      'Babel',
      'function B() { for (var n = arguments.length, a = new Array(n), k = 0; k < n; k++) a[k] = arguments[k]; return Base.call.apply(Base, [this].concat(a)) || this; }',
    ],
  ])('ES5: %s', (_, source) => expectDb(decorate(es5Subclass(source, es5Base()))));

  test.each([
    ['no constructor', 'class B extends Base {}'],
    ['tsc', 'class B extends Base { constructor() { super(...arguments); this.n = 1; } }'],
    ['SWC', 'class B extends Base { constructor(...args) { super(...args), this.n = 1; } }'],
    ['minified', 'class extends Base{constructor(){super(...arguments),this.n=1}}'],
    [
      'Babel, with a hoisted variable',
      'class B extends Base { constructor(...args) { var _this; super(...args); _this = this; } }',
    ],
    [
      'tsc, with a hoisted variable',
      'class B extends Base { constructor() { var _a; super(...arguments); this.n = (_a = this.m) !== null && _a; } }',
    ],
  ])('ES2015: %s', (_, source) => expectDb(decorate(evaluate(source, es2015Base()))));
});

describe('a class that a decorator has wrapped', () => {
  test.each([
    [
      'in a subclass that works before it calls super',
      'class extends Base { constructor(...args) { const start = Date.now(); super(...args); this.start = start; } }',
    ],
    [
      'in a function that inherits from it',
      'Object.setPrototypeOf(Object.assign(function (...args) { return new Base(...args); }, { prototype: Base.prototype }), Base)',
    ],
    [
      'in a function that shares only its prototype',
      'Object.assign(function (...args) { return new Base(...args); }, { prototype: Base.prototype })',
    ],
    ['in a proxy', 'new Proxy(Base, {})'],
  ])('%s', (_, source) => expectDb(evaluate(source, es2015Base())));

  test.each([
    ['a subclass', 'class extends Base { constructor(...args) { super(...args); } }'],
    ['a function', 'function (...args) { return new Base(...args); }'],
    ['a proxy', 'new Proxy(Base, {})'],
  ])('in %s that was given a copy of its metadata', (_, source) => {
    const Base = es2015Base();
    const Wrapper = evaluate(source, Base);
    for (const key of Reflect.getOwnMetadataKeys(Base)) {
      Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, Base), Wrapper);
    }
    expectDb(Wrapper);
  });

  test('in a mixin whose own metadata describes only its rest parameter', () => {
    const source = 'class M extends Base { constructor(...args) { super(...args); } }';
    expectDb(decorate(evaluate(source, es2015Base()), [], [Object]));
  });
});

describe('design types that say nothing', () => {
  const source = 'class A { constructor(db, other) { this.db = db; this.other = other; } }';
  const cases: [string, unknown[] | undefined][] = [
    ['Object', [Object, Object]],
    ['undefined', [undefined, undefined]],
    ['none at all', undefined],
  ];

  test.each(cases)('%s: tokens are enough', (_, types) => {
    expectDb(decorate(evaluate(source), ['db', 'other'], types));
  });

  test.each(cases)('%s: a parameter without a token is an error', (_, types) => {
    const build = () => new Mocker().createInstance(decorate(evaluate(source), ['db'], types));
    expect(build).toThrow(MockwireError);
    expect(build).toThrow(/parameter 1 of A/);
  });

  test.each([
    ['ES5', 'function B(extra) { return Base.call(this, extra.db) || this; }'],
    ['ES2015', 'class B extends Base { constructor(extra) { super(extra.db); } }'],
  ])('%s: a new constructor does not borrow the token of its base', (_, text) => {
    const Sub = decorate(es5Subclass(text, es5Base()));
    expect(() => new Mocker().createInstance(Sub)).toThrow(/parameter 0 of B/);
  });

  test('an undecorated ES5 base with parameters is an error, not undefined', () => {
    const Base = evaluate('function A(db) { this.db = db; }');
    const text = 'function B() { return Base !== null && Base.apply(this, arguments) || this; }';
    const Sub = decorate(es5Subclass(text, Base));
    expect(() => new Mocker().createInstance(Sub)).toThrow(/parameter 0 of B/);
  });
});

describe('ES5 parameters', () => {
  test.each([
    ['tsc', 'function A(db, tries) { if (tries === void 0) { tries = 3; } this.tries = tries; }'],
    ['minified', 'function(t,e){void 0===e&&(e=3),this.tries=e}'],
  ])('%s: a default applies', (_, source) => {
    for (const type of [Number, Object]) {
      const cls = decorate(evaluate(source), ['db'], [Object, type]);
      expect(new Mocker().createInstance(cls)).toHaveProperty('tries', 3);
    }
  });

  test('a guard against undefined is no default', () => {
    const source = 'function A(db) { if (db === void 0) { throw new Error("db"); } }';
    const cls = decorate(evaluate(source), [], [Object]);
    expect(() => new Mocker().createInstance(cls)).toThrow(/parameter 0 of A/);
  });
});

describe('minified code', () => {
  test('classes of one name stay apart', () => {
    const [First, Second] = [evaluate('class t{a(){}}'), evaluate('class t{b(){}}')];
    const cls = evaluate('class t{constructor(t,e){this.first=t,this.second=e}}');
    const built: any = new Mocker().createInstance(decorate(cls, [], [First, Second]));
    expect(built.first).toBeInstanceOf(First);
    expect(built.second).toBeInstanceOf(Second);
  });

  test('a class without a name is reached by position', () => {
    const cls = decorate(evaluate('class{constructor(t){this.db=t}}'), [], [Object]);
    const mocker = new Mocker();
    const db = mocker.getOrCreateMock(parameter(cls, 0));
    expect((mocker.createInstance(cls) as any).db).toBe(db.instance);
  });

  test.each([
    ['a regular expression', 'class{a(t){return/[{"]/.test(t)}constructor(t,e=3){this.n=e}}'],
    ['a regular expression after &&', 'class{a(t){t&&/}/.test(t)}constructor(t,e=3){this.n=e}}'],
    ['nested templates', 'class{a(t){return`${t?`{`:""}`}constructor(t,e=3){this.n=e}}'],
  ])('%s ahead of the constructor does not hide its default', (_, source) => {
    const cls = decorate(evaluate(source), ['db'], [Object, Object]);
    expect(new Mocker().createInstance(cls)).toHaveProperty('n', 3);
  });
});
