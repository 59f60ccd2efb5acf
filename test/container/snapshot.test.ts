import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { Checkout, Database, MAILER, Orders, Payments } from './shop.js';

function placed() {
  const mocker = new Mocker().addType(Orders).addType(MAILER, { useValue: { send() {} } });
  mocker
    .getOrCreateMock(Payments)
    .setup((x) => x.charge(5))
    .returns(true);
  mocker
    .getOrCreateMock(Payments)
    .setup((x) => x.charge(6))
    .returns(false);
  const checkout = mocker.createInstance(Checkout);
  checkout.place(1, 5);
  return { mocker, checkout };
}

test('as text', () => {
  expect(placed().mocker.snapshot().toString()).toMatchInlineSnapshot(`
    "Mocker (provider: reflection)
    Dependencies:
      Orders[0]: Database (mock)
      Checkout[0]: Payments (mock)
      Checkout[1]: Orders (useClass Orders)
      Checkout[2]: Mailer (useValue)
    Setups:
      Payments.charge(5)
      Payments.charge(6) (unused)
    Calls:
      Payments.charge(5)
      Database.query('insert 1')"
  `);
});

test('as JSON', () => {
  expect(JSON.parse(JSON.stringify(placed().mocker.snapshot()))).toMatchInlineSnapshot(`
    {
      "calls": [
        {
          "expression": "Payments.charge(5)",
          "verified": false,
        },
        {
          "expression": "Database.query('insert 1')",
          "verified": false,
        },
      ],
      "dependencies": [
        {
          "owner": "Orders",
          "position": 0,
          "source": "mock",
          "token": "Database",
        },
        {
          "owner": "Checkout",
          "position": 0,
          "source": "mock",
          "token": "Payments",
        },
        {
          "owner": "Checkout",
          "position": 1,
          "source": "useClass Orders",
          "token": "Orders",
        },
        {
          "owner": "Checkout",
          "position": 2,
          "source": "useValue",
          "token": "Mailer",
        },
      ],
      "mocks": [
        {
          "injected": true,
          "name": "Payments",
          "setups": [
            {
              "expression": "Payments.charge(5)",
              "used": true,
            },
            {
              "expression": "Payments.charge(6)",
              "used": false,
            },
          ],
        },
        {
          "injected": true,
          "name": "Database",
          "setups": [],
        },
      ],
      "provider": "reflection",
    }
  `);
});

test('as Mermaid', () => {
  expect(placed().mocker.snapshot().toMermaid()).toMatchInlineSnapshot(`
    "flowchart LR
      n0["Orders"]
      n1["Database (mock)"]
      n0 -->|"0"| n1
      n2["Checkout"]
      n3["Payments (mock)"]
      n2 -->|"0"| n3
      n2 -->|"1"| n0
      n4["Mailer (useValue)"]
      n2 -->|"2"| n4"
  `);
});

test('does not change with later calls, and verifies nothing', () => {
  const { mocker, checkout } = placed();
  const snapshot = mocker.snapshot();
  const text = snapshot.toString();
  checkout.place(2, 5);
  expect(snapshot.toString()).toBe(text);
  expect(() => mocker.verifyNoOtherCalls()).toThrow('insert 1');
});

test('serialises cyclic and bigint arguments', () => {
  const mocker = new Mocker();
  const argument: Record<string, unknown> = { big: 10n };
  argument['self'] = argument;
  mocker.getObject(Database).query(argument as never);
  expect(JSON.stringify(mocker.snapshot())).toContain('10n');
});

test('Mermaid labels are escaped', () => {
  const mocker = new Mocker();
  mocker.createInstance(Orders, { inject: ['a "quoted" <name>'] });
  expect(mocker.snapshot().toMermaid()).toMatchInlineSnapshot(`
    "flowchart LR
      n0["Orders"]
      n1["a #34;quoted#34; #60;name#62; (mock)"]
      n0 -->|"0"| n1"
  `);
});
