import { Mocker, MockerTestBase, Times, typeOf } from 'mockwire';
import { Fixture, addFixture, factory, gen, setFixtureDefaults } from 'mockwire/fixtures';
import { mockerTest } from 'mockwire/vitest';
import { beforeEach, describe, expect, test } from 'vitest';
import { errorOf, failure } from '../container/failure.js';

enum Status {
  Open = 'open',
  Paid = 'paid',
  Lost = 'lost',
}
interface Address {
  city: string;
  zip: string;
}
interface Customer {
  name: string;
  address: Address;
}
interface Line {
  price: number;
  count: number;
  total: number;
}
interface Order {
  id: number;
  status: Status;
  customer: Customer;
  depot: Address;
  lines: Line[];
  tags: string[];
  note?: string;
}
interface Tree {
  children: Tree[];
}
type Payment = { kind: 'card'; last4: string } | { kind: 'cash'; change: number };
interface Orders {
  find(id: number): Promise<Order>;
  isOpen(id: number): boolean;
  remove(id: number): Promise<void>;
  readonly home: Address;
}
interface Figure {
  area(): number;
}
class Square implements Figure {
  constructor(readonly side: number) {}
  area() {
    return this.side ** 2;
  }
}
class Token {
  private constructor(readonly text: string) {}
  static of(text: string) {
    return new Token(text);
  }
}
class Desk {
  constructor(
    readonly orders: Orders,
    readonly address: Address,
    readonly title: string,
    readonly motto: string,
  ) {}
}

let fixture: Fixture;
beforeEach(() => void (fixture = new Fixture()));

describe('fill modes and seeds', () => {
  test('by default a string names its member, and no two values are alike', () => {
    expect(fixture.createMany<Address>(2)).toEqual([
      { city: 'city-1', zip: 'zip-2' },
      { city: 'city-3', zip: 'zip-4' },
    ]);
  });

  test.each(['sequence', 'random'] as const)('the seed decides the %s fill', (fill) => {
    const make = (seed: number) => new Fixture({ seed, fill }).create<Order>();
    expect(make(7)).toEqual(make(7));
    expect(make(7)).not.toEqual(make(8));
  });

  test('empty', () => {
    const address = { city: '', zip: '' };
    expect(fixture.create<Order>({}, { fill: 'empty' })).toStrictEqual({
      id: 0,
      status: 'open',
      customer: { name: '', address },
      depot: address,
      lines: [],
      tags: [],
    });
  });

  test('choices go on taking turns across calls with options', () => {
    const made = [1, 2, 3].map(() => fixture.create<Order>({}, { size: 1 }).status);
    expect(made).toEqual(['open', 'paid', 'lost']);
  });
});

describe('overrides', () => {
  test('merge objects, set the length of arrays, and keep undefined', () => {
    const order = fixture.create<Order>({
      customer: { address: { city: 'Bergen' } },
      lines: [{ price: 5 }],
      note: undefined,
    });
    expect(order.customer.address).toEqual({ city: 'Bergen', zip: expect.any(String) });
    expect(order.lines).toEqual([
      { price: 5, count: expect.any(Number), total: expect.any(Number) },
    ]);
    expect(order).toHaveProperty('note', undefined);
  });

  test('a whole object is used as it is, but each value gets its own array', () => {
    const customer = fixture.create<Customer>();
    expect(fixture.create<Order>({ customer }).customer).toBe(customer);
    const bare = factory<Order>().with({ tags: [] }).with('lines', []);
    const first = bare.create();
    first.tags.push('leak');
    first.lines.push(fixture.create<Line>());
    expect(bare.create()).toMatchObject({ tags: [], lines: [] });
  });

  test('a rule for a tag chooses the case of the union', () => {
    const cash = { kind: 'cash', change: expect.any(Number) };
    const byGenerator = fixture.createMany<Payment>(2, { kind: gen.oneOf('cash') });
    expect(byGenerator).toEqual([cash, cash]);
    fixture.forName('kind', 'cash');
    expect(fixture.createMany<Payment>(2)).toEqual([cash, cash]);
    expect(fixture.create<Payment>({ last4: '1' })).toEqual({ kind: 'card', last4: '1' });
  });

  test('members of two cases are refused', () => {
    const mixed = { kind: 'cash', last4: '1' } as const;
    expect(errorOf(() => fixture.create<Payment>(mixed)).code).toBe('FIXTURE_IMPOSSIBLE');
  });

  test.each(['customer.adress.city', 'lines.first', 'lines.*.cost', 'id.digits', 'note.x'])(
    'the unknown path %s is named',
    (path) => {
      const error = errorOf(() =>
        fixture
          .build<Order>()
          .with(path as 'id', 1)
          .create(),
      );
      expect(error.code).toBe('FIXTURE_UNKNOWN_PATH');
      expect(error.message).toContain(`Order.${path.replace('.city', '').replace('.*', '[]')} `);
    },
  );

  test('an unknown path in a rule fails when the rule is made', () => {
    expect(failure(() => fixture.forPath<Order>('customer.adress.city', 'x'))).toBe(
      '[FIXTURE_UNKNOWN_PATH] Order.customer.adress does not exist. The nearest is address.',
    );
  });
});

describe('rules', () => {
  test('a path beats a name, which beats a type, in any order', () => {
    fixture
      .forPath(typeOf<Customer>(), 'address.city', 'by path')
      .forName('city', 'by name')
      .forType<string>('by type');
    expect(fixture.create<Order>()).toMatchObject({
      customer: { address: { city: 'by path', zip: 'by type' } },
      depot: { city: 'by name' },
    });
  });

  test('the fixture beats the defaults, and the call beats both', () => {
    {
      using _ = setFixtureDefaults({ size: 1, seed: 4 }, (each) =>
        each.forPath<Address>('city', 'default').forName('zip', 'default'),
      );
      const own = new Fixture({ size: 2 }).forName('city', 'own');
      expect(new Fixture().create<string[]>()).toHaveLength(1);
      expect(own.seed).toBe(4);
      expect(own.create<Address[]>()).toEqual([0, 1].map(() => ({ city: 'own', zip: 'default' })));
      expect(own.create<Address>({ city: 'call' }).city).toBe('call');
      expect(own.create<Order>({}, { size: 5 }).tags).toHaveLength(5);
    }
    expect(new Fixture().create<Address>().city).toBe('city-1');
  });

  test('a rule sees the index, its siblings and the state', () => {
    fixture.state.rate = 2;
    const order = fixture
      .forName('count', ({ index }) => index + 1)
      .forPath(typeOf<Line>(), 'total', ({ siblings: line, state }) => {
        return line.price * line.count * (state.rate as number);
      })
      .forPath<Order>('tags.*', ({ siblings, index }) => `${siblings.id as number}/${index}`)
      .create<Order>({ id: 9, lines: [{ price: 10 }, { price: 10 }] });
    expect(order.lines.map((line) => line.total)).toEqual([20, 40]);
    expect(order.tags).toEqual(['9/0', '9/1', '9/2']);
  });

  test('sizes, exclusions and skipping', () => {
    const orders = fixture
      .forType<Status>(gen.except(Status.Open))
      .forName(/^no/, gen.skip())
      .createMany<Order>(30, { lines: gen.size([1, 2]), tags: gen.size(0) });
    expect(new Set(orders.map((order) => order.status))).toEqual(new Set(['paid', 'lost']));
    expect(new Set(orders.map((order) => order.lines.length))).toEqual(new Set([1, 2]));
    expect(orders.filter((order) => 'note' in order || order.tags.length > 0)).toEqual([]);
    expect(failure(() => fixture.create<{ on: boolean }>({ on: gen.except(true, false) }))).toMatch(
      /IMPOSSIBLE.*\.on: .*excludes every/,
    );
  });

  test("optional: 'skip'", () => {
    const bare = new Fixture({ optional: 'skip' });
    expect(bare.create<{ a?: 1; b: 1 | null }>()).toStrictEqual({ b: null });
  });

  test.each([0, 1, 2, 5])('depth %i', (depth) => {
    const height = ({ children: [child] }: Tree): number => (child ? height(child) + 1 : 0);
    expect(height(new Fixture({ depth, size: 1 }).create<Tree>())).toBe(depth);
  });

  test("recursion: 'throw' refuses a type that holds itself, and no other", () => {
    const wary = new Fixture({ recursion: 'throw' });
    expect(failure(() => wary.create<Tree>())).toMatch(/IMPOSSIBLE.*Tree\.children\[\]/);
    expect(wary.create<Tree>({ children: [] })).toEqual({ children: [] });
    expect(wary.create<Order>().lines).toHaveLength(3);
  });

  test('a rule that reaches into a recursive member ends where the recursion does', () => {
    interface Part {
      name: string;
      up?: Part;
      next: Part | null;
      parts: Part[];
    }
    const part = new Fixture({ depth: 1, size: 1 })
      .forPath<Part>('up.name', 'up')
      .forPath<Part>('next.name', 'next')
      .forPath<Part>('parts.0.name', 'part')
      .create<Part>();
    const leaf = (name: string) => ({ name, next: null, parts: [] });
    expect([part.up, part.next, part.parts]).toEqual([leaf('up'), leaf('next'), [leaf('part')]]);
  });

  test('a factory can be the rule for its own type', () => {
    const local = factory<Address>()
      .with('city', 'Bergen')
      .after((address) => (address.zip = address.city.slice(0, 3)));
    const order = fixture.forType<Address>(local).create<Order>({ depot: { city: 'Bodø' } });
    expect(order.customer.address).toEqual({ city: 'Bergen', zip: 'Ber' });
    expect(order.depot).toEqual({ city: 'Bodø', zip: 'Bod' });
    expect(failure(() => fixture.forType<Address>(local.options({ size: 1 })))).toMatch(
      /INVALID_ARGUMENT.*options/,
    );
  });

  test('a type that multiplies out of hand stops at the limit', () => {
    expect(errorOf(() => new Fixture({ depth: 40 }).create<Tree>()).code).toBe('FIXTURE_LIMIT');
  });

  test('a frozen value is everywhere, and an override leaves it alone', () => {
    const address = fixture.freeze<Address>({ city: 'Bergen' });
    const order = fixture.create<Order>({ depot: { city: 'Bodø' } });
    expect(order.customer.address).toBe(address);
    expect(order.depot).toEqual({ city: 'Bodø', zip: address.zip });
    expect(address.city).toBe('Bergen');
  });

  test('a frozen instance cannot be changed by an override', () => {
    const square = fixture.freeze(Square, { side: 2 });
    expect(errorOf(() => fixture.create(Square, { side: 3 })).code).toBe('FIXTURE_IMPOSSIBLE');
    expect(square.side).toBe(2);
  });

  test('a class for an interface', () => {
    const { figure } = fixture.useClass<Figure>(Square).create<{ figure: Figure }>();
    expect(figure).toBeInstanceOf(Square);
    expect(figure.area()).toBe(1);
  });

  test('a private constructor needs a factory', () => {
    expect(failure(() => fixture.create<Token>())).toMatch(/IMPOSSIBLE.*not public/);
    fixture.forType<Token>(() => Token.of('t'));
    expect(fixture.create<{ token: Token }>().token).toStrictEqual(Token.of('t'));
  });

  test('hooks run from the inside out', () => {
    const order = fixture
      .after<Order>((made) => (made.note = made.lines.map((line) => line.total).join()))
      .after<Line>((line, { index }) => (line.total = index))
      .create<Order>();
    expect(order.note).toBe('0,1,2');
  });

  test('fill keeps what is there', () => {
    const target = { city: '' };
    expect(fixture.fill<Address>(target)).toBe(target);
    expect(target).toEqual({ city: '', zip: 'zip-1' });
  });

  test('strict wants a rule for each member', () => {
    const strict = new Fixture({ strict: true }).forName('city', 'Bergen');
    expect(failure(() => strict.create<Address>())).toMatch(/RULE_MISSING.*Address\.zip/);
    expect(errorOf(() => strict.create<{ a: 'x' | 'y' }>()).code).toBe('FIXTURE_RULE_MISSING');
    expect(strict.create<Address>({ zip: '1' })).toEqual({ city: 'Bergen', zip: '1' });
  });
});

describe('builders', () => {
  test('each step leaves the earlier builder as it was', () => {
    const base = fixture.build<Order>().with('customer.address.city', 'Bergen');
    const refined = base
      .without('note')
      .with('lines.*.count', 1)
      .child('customer', (customer) => customer.with('name', 'Ada'))
      .with('depot', fixture.build<Address>().with('zip', '5003'))
      .create();
    expect(refined).not.toHaveProperty('note');
    expect(refined).toMatchObject({
      customer: { name: 'Ada', address: { city: 'Bergen' } },
      depot: { zip: '5003' },
      lines: [{ count: 1 }, { count: 1 }, { count: 1 }],
    });
    expect(base.create()).toMatchObject({
      note: expect.any(String),
      customer: { name: expect.stringMatching(/^name-/) },
    });
  });

  test('lists', () => {
    const lines = fixture.build<Line>().with({ price: 0 }).many(4);
    const made = lines
      .first(2, { price: 1 })
      .last(1, (line) => line.with('price', 2))
      .plus(1, { price: 3 })
      .each('count', [5, 6, 7, 8, 9])
      .create();
    expect(made.map(({ price, count }) => `${price}x${count}`).join()).toBe('1x5,1x6,0x7,2x8,3x9');
    expect(fixture.create<Order>({ lines }).lines.map(({ price }) => price)).toEqual([0, 0, 0, 0]);
  });

  test('rows get what they leave out', () => {
    expect(fixture.rows<[number, Address]>([[7], [8, { city: 'Bergen' }]])).toEqual([
      [7, { city: 'city-1', zip: 'zip-2' }],
      [8, { city: 'Bergen', zip: 'zip-3' }],
    ]);
    expect(fixture.rows<Address>([{ zip: '1' }])).toEqual([{ city: 'city-4', zip: '1' }]);
  });
});

describe('with a mocker', () => {
  test('services in data are mocks, tracked if there is a mocker', () => {
    const loose = fixture.create<{ figure: Figure; format: () => string }>();
    expect([loose.figure.area(), loose.format()]).toEqual([0, '']);
    const mocker = new Mocker();
    const { figure } = new Fixture({ mocker }).create<{ figure: Figure }>();
    figure.area();
    mocker.verify<Figure>((x) => x.area(), Times.once);
  });

  test('unconfigured members answer with data, stable per call', async () => {
    const mocker = new Mocker();
    addFixture(mocker, fixture.forName('city', 'Bergen'));
    const { orders } = mocker.createInstance(Desk);
    const order = await orders.find(1);
    expect(order.depot.city).toBe('Bergen');
    expect(await orders.find(1)).toBe(order);
    expect((await orders.find(2)).id).not.toBe(order.id);
    expect(orders.home.city).toBe('Bergen');
    expect(orders.home).toBe(orders.home);
    expect(await orders.remove(1)).toBeUndefined();
    mocker
      .getOrCreateMock<Orders>()
      .setup((x) => x.find(1))
      .rejects(new Error('gone'));
    await expect(orders.find(1)).rejects.toThrow('gone');
  });

  test('data parameters are generated, unless registered', () => {
    const mocker = new Mocker();
    addFixture(mocker);
    expect(mocker.createInstance(Desk)).toMatchObject({
      address: { city: 'city-1' },
      title: 'title-3',
      motto: 'motto-4',
    });
    const other = new Mocker().addType<Address>({ useValue: { city: 'Bodø', zip: '' } });
    addFixture(other);
    expect(other.createInstance(Desk).address.city).toBe('Bodø');
  });

  test('a strict mocker still refuses an unconfigured call', () => {
    const mocker = new Mocker({ preset: 'strict' });
    addFixture(mocker);
    const { orders } = mocker.createInstance(Desk);
    expect(errorOf(() => orders.isOpen(1)).code).toBe('UNCONFIGURED_CALL');
  });

  mockerTest(Desk).for([1, 2])('each mockerTest gets a new fixture', (_, { fixture: own }) => {
    expect(own.create<Address>().city).toBe('city-1');
  });

  class DeskTests extends MockerTestBase<Desk> {
    protected override setupMocks(mocker: Mocker) {
      addFixture(mocker, new Fixture({ seed: 7 }));
    }
  }
  mockerTest(DeskTests)('or that of its harness', ({ fixture: own, component }) => {
    expect(own.seed).toBe(7);
    expect(component.title).toMatch(/^title-/);
  });
});
