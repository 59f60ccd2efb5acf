// The plugin describes no class of this file by itself, as with any file that is not a test.
import { Injectable, Optional, mixin, type Type } from '@nestjs/common';

export interface Mailer {
  send(to: string): boolean;
}

export class Posts {
  count(): number {
    return 9;
  }
}

export function Listing(): Type<{ total(): number }> {
  @Injectable()
  class Base {
    constructor(private readonly posts: Posts) {}
    total() {
      return this.posts.count();
    }
  }
  return Base;
}

export function Guard(): Type<{ posts?: Posts }> {
  class Base {
    constructor(@Optional() readonly posts?: Posts) {}
  }
  return mixin(Base);
}

export function Bare(): Type<object> {
  return class Undecorated {
    constructor(readonly mailer: Mailer) {}
  };
}

export const Stamped = <B extends Type<object>>(Base: B) =>
  class extends Base {
    constructor(...args: any[]) {
      super(...args);
      this.stamps();
    }
    stamps(): number[] {
      return [1];
    }
  };

export const StampedShop = Stamped(
  class {
    isOpen() {
      return true;
    }
  },
);

export const Crud = <T>() =>
  class {
    rows: T[] = [];
    first(): T {
      return this.rows[0]!;
    }
  };

export class Strategy {
  constructor(
    readonly options: { realm: string },
    readonly verify: () => string,
  ) {}
}

export function WithVerify(Base: Type<Strategy>): new (...args: [{ realm: string }]) => Strategy {
  return class extends Base {
    constructor(...args: unknown[]) {
      super(...args, () => 'verified');
    }
  };
}
