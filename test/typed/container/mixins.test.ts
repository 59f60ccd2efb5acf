import 'reflect-metadata';
import { Inject, Injectable, Optional, mixin, type Type } from '@nestjs/common';
import { inject, injectable } from 'inversify';
import { Mocker } from 'mockwire';
import { describe, expect, test } from 'vitest';
import {
  Bare,
  Crud,
  Guard,
  Listing,
  Posts,
  Stamped,
  StampedShop,
  Strategy,
  WithVerify,
  type Mailer,
} from './mixins/bases.js';

/** Builds the class, and checks that it got the mock of `Posts`. */
function expectPosts(cls: Type<object>): void {
  const mocker = new Mocker();
  mocker
    .getOrCreateMock(Posts)
    .setup((x) => x.count())
    .returns(2);
  expect((mocker.createInstance(cls) as { total(): number }).total()).toBe(2);
}

describe('a base whose type hides its constructor', () => {
  test('Type<...>', () => {
    @Injectable()
    class Blog extends Listing() {}
    class Archive extends Blog {}
    expectPosts(Blog);
    expectPosts(Archive);
  });

  test('any', () => {
    class Blog extends (Listing() as any) {}
    expectPosts(Blog);
  });

  test("Nest's mixin()", () => {
    class Blog extends mixin(Listing()) {}
    expectPosts(Blog);
  });

  test('a cast that leaves a parameter out, or widens it', () => {
    class None extends (Listing() as new () => object) {}
    class Wider extends (Listing() as new (posts: { count(): number }) => object) {}
    class Untyped extends (Listing() as new (posts: unknown) => object) {}
    expectPosts(None);
    expectPosts(Wider);
    expectPosts(Untyped);
  });

  test('a cast says what the metadata cannot', () => {
    class Signup extends (Bare() as new (mailer: Mailer) => { mailer: Mailer }) {}
    class Listed extends (Bare() as new (...args: [mailer: Mailer]) => { mailer: Mailer }) {}
    const mocker = new Mocker();
    expect(mocker.createInstance(Signup).mailer).toBe(mocker.getObject<Mailer>());
    expect(mocker.createInstance(Listed).mailer).toBe(mocker.getObject<Mailer>());
  });

  test('a constructor that hands its rest parameter on', () => {
    @Injectable()
    class Blog extends Listing() {
      constructor(...args: any[]) {
        super(...args);
      }
    }
    class Mailing extends Listing() {
      constructor(
        readonly mailer: Mailer,
        ...args: any[]
      ) {
        super(...args);
      }
    }
    class Stamp extends Stamped(Listing()) {}
    expectPosts(Blog);
    expectPosts(Mailing);
    expectPosts(Stamp);
    expect(new Mocker().createInstance(Mailing).mailer.send('ada')).toBe(false);
  });

  test('an argument that the mixin adds itself is not asked for', () => {
    class Login extends WithVerify(Strategy) {}
    const login = new Mocker().createInstance(Login);
    expect([login.options.realm, login.verify()]).toEqual(['', 'verified']);
  });

  test('an optional parameter is left out until the test mocks it', () => {
    class Jwt extends Guard() {}
    expect(new Mocker().createInstance(Jwt).posts).toBeUndefined();
    const mocker = new Mocker();
    const posts = mocker.getOrCreateMock(Posts).instance;
    expect(mocker.createInstance(Jwt).posts).toBe(posts);
  });

  test("Inversify's tokens", () => {
    const make = (): Type<{ mailer: Mailer }> => {
      @injectable()
      class Base {
        constructor(@inject('mailer') readonly mailer: Mailer) {}
      }
      return Base;
    };
    @injectable()
    class Signup extends make() {}
    const mocker = new Mocker();
    expect(mocker.createInstance(Signup).mailer.send('ada')).toBe(false);
    mocker.verify<Mailer>('mailer', (x) => x.send('ada'));
  });

  test('injected properties', () => {
    const make = (): Type<{ run(): unknown[] }> => {
      class Base {
        @Inject() private readonly posts!: Posts;
        @Inject('mailer') private readonly mailer!: Mailer;
        @Optional() @Inject('absent') private readonly absent?: Mailer;
        run() {
          return [this.posts.count(), this.mailer.send('ada'), this.absent];
        }
      }
      return Base;
    };
    class Blog extends make() {}
    expect(new Mocker().createInstance(Blog).run()).toEqual([0, false, undefined]);
  });

  test('fails if nothing tells what the base takes', () => {
    class Typed extends Bare() {}
    class Untyped extends (Bare() as any) {}
    class Cast extends (Bare() as new () => object) {}
    for (const cls of [Typed, Untyped, Cast]) {
      expect(() => new Mocker().createInstance(cls)).toThrow(
        `Cannot tell what parameter 0 of ${cls.name} needs: it belongs to the constructor of the base Undecorated`,
      );
    }
    expect(new Mocker().createInstance(Typed, { args: ['given'] })).toEqual({ mailer: 'given' });
  });
});

describe('a mock of a computed class', () => {
  class Shop {
    items(): string[] {
      return ['real'];
    }
  }

  test('knows the members of the mixin and of its base', () => {
    const Tagged = <B extends Type<object>>(Base: B) =>
      class extends Base {
        tags(): string[] {
          return ['real'];
        }
      };
    const TaggedShop = Tagged(Stamped(Shop));
    const shop = new Mocker().getOrCreateMock(TaggedShop).instance;
    expect([shop.items(), shop.stamps(), shop.tags()]).toEqual([[], [], []]);
    expect(shop).toBeInstanceOf(TaggedShop);
  });

  test('that is imported, or made in place', () => {
    const mocker = new Mocker();
    expect(mocker.getOrCreateMock(StampedShop).instance.isOpen()).toBe(false);
    expect(mocker.createStandaloneMock(Stamped(Shop)).instance.items()).toEqual([]);
    expect(mocker.getObject(Listing()).total()).toBe(0);
  });

  test('has the type arguments of the call', () => {
    const Names = Crud<string>();
    const Counts = Crud<number>();
    const mocker = new Mocker();
    const classes = { Names };
    expect(classes.Names).toBe(Names);
    expect([mocker.getObject(Names).first(), mocker.getObject(Counts).first()]).toEqual(['', 0]);
  });

  test('is not the mock of its base', () => {
    const Same = (<B extends Type<object>>(Base: B): B => class extends Base {})(Shop);
    const mocker = new Mocker();
    expect(mocker.getObject(Same).items()).toEqual([]);
    expect(mocker.getObject(Same)).not.toBe(mocker.getObject<Shop>());
  });
});
