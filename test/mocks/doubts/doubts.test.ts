import assert from 'node:assert';
import { Arg, Mocker, MockwireError, Times, type DoubtCode, type Mock } from 'mockwire';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import { afterEach, describe, expect, test, vi } from 'vitest';

class Secret {
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  opens(text: string) {
    return text === this.#text;
  }
}

class Users {
  async find(_id: string): Promise<unknown> {
    return undefined;
  }
  async remove(_id: unknown, _options?: object): Promise<void> {}
  async atomically(_work: () => Promise<void>): Promise<void> {}
  async locked(_key: string, _work: () => unknown): Promise<void> {}
  on(_listener: () => void): void {}
  each(_visit: (id: string) => unknown): void {}
  async consume(_options: { handlers: { each: (id: string) => unknown } }): Promise<void> {}
  async subscribe(_topic: unknown, _listener?: (id: string) => unknown): Promise<void> {}
}

class Sweeper {
  constructor(private readonly users: Users) {}
  sweep() {
    this.users.each((id) => this.consider(id));
  }
  sweepBound() {
    this.users.each(this.consider.bind(this));
  }
  listen() {
    return this.users.subscribe((id: string) => this.look(id));
  }
  private consider(id: string) {
    return this.drop(id);
  }
  private drop = (id: string) => this.users.remove(id);
  private look(id: string) {
    return this.users.find(id);
  }
}

type Story = (users: Mock<Users>, mocker: Mocker) => unknown;

/** The error with which a mocker ends after the story. */
async function endOf(story: Story, doubts?: 'warn' | 'off') {
  const mocker = new Mocker({ provider: vitestProvider, behavior: { doubts } });
  // These stories drop promises with `void`, which only the plugin can see.
  mocker.allow('UNAWAITED_CALL');
  const pending = story(mocker.getOrCreateMock(Users), mocker);
  if (pending) await (pending as Promise<unknown>);
  return mocker.disposeAsync().then(
    () => undefined,
    (error: unknown) => error as MockwireError,
  );
}

const neverRemoves = (users: Mock<Users>) => users.verify((x) => x.remove(Arg.any()), Times.never);
const removeLater = (users: Mock<Users>) =>
  void users.instance.find('a').then(() => users.instance.remove('a'));
const sweeperOf = (mocker: Mocker) => mocker.createInstance(Sweeper, { inject: [Users] });
const pause = () => new Promise((resolve) => setTimeout(resolve, 2));
const missSetup = (users: Mock<Users>) => {
  users.setup((x) => x.find('ada')).resolves({});
  void users.instance.find('ada?');
};
const swallow = (users: Mock<Users>, implementation: () => Promise<void>) => {
  users.setupAnyArgs('remove').calls(implementation);
  return (async () => users.instance.remove('a'))().catch(() => {});
};

afterEach(() => void vi.restoreAllMocks());

const doubtful: [code: string, name: string, Story][] = [
  ['MISSED_SETUP', 'another argument', missSetup],
  [
    'MISSED_SETUP',
    'a setup made too late',
    (users) => {
      void users.instance.find('ada');
      users.setup((x) => x.find('ada')).resolves({});
    },
  ],
  [
    'MISSED_SETUP',
    'the first link of a chain, on a standalone mock',
    (_, mocker) => {
      const db = mocker.createStandaloneMock<any>();
      db.setup((x) => x.table('users').count()).returns(1);
      db.instance.table('user');
    },
  ],
  ['LATE_CALL', 'never', (users) => (removeLater(users), neverRemoves(users))],
  [
    'LATE_CALL',
    'once, by name',
    (users, mocker) => {
      void users.instance.remove('b');
      removeLater(users);
      mocker.verifyAnyArgs(users, 'remove', Times.once);
    },
  ],
  [
    'LATE_CALL',
    'no other calls',
    (users) => {
      removeLater(users);
      users.verify((x) => x.find('a'));
      users.verifyNoOtherCalls();
    },
  ],
  [
    'LATE_CALL',
    'a long chain of promise jobs',
    (users) => {
      const { instance } = users;
      void (async () => {
        for (let i = 0; i < 500; i++) await instance.find('a');
        await instance.remove('a');
      })();
      neverRemoves(users);
    },
  ],
  [
    'CALLBACK_NOT_RUN',
    'a transaction',
    (users) => {
      void users.instance.atomically(() => users.instance.remove('a'));
      neverRemoves(users);
    },
  ],
  [
    'NEAR_MISS',
    'a further argument',
    (users) => (void users.instance.remove('a', {}), neverRemoves(users)),
  ],
  [
    'NEAR_MISS',
    'an undefined member',
    (users) => {
      void users.instance.remove({ to: { id: 1, cc: undefined } });
      users.verify((x) => x.remove({ to: { id: 1 } }), Times.never);
    },
  ],
  ...[() => new Secret('a'), () => new Blob(['a']), () => () => 1].map(
    (make): [string, string, Story] => [
      'NEAR_MISS',
      String(make),
      (users) => {
        void users.instance.remove([make()]);
        users.verify((x) => x.remove([make()]), Times.never);
      },
    ],
  ),
  [
    'SWALLOWED_FAILURE',
    "Vitest's expect",
    (users) => swallow(users, () => expect(1).toBe(2) as never),
  ],
  [
    'SWALLOWED_FAILURE',
    'node:assert, after an await',
    (users) => swallow(users, async () => assert.equal(await users.instance.find('a'), 2)),
  ],
  [
    'SWALLOWED_FAILURE',
    'a check of a mock',
    (users) => swallow(users, async () => users.verify((x) => x.find('a'))),
  ],
  [
    'MISSED_SETUP',
    'after a check was polled',
    async (users) => {
      users.setup((x) => x.find('ada')).resolves({});
      const { instance } = users;
      setTimeout(() => void instance.find('bob').then(() => instance.remove('bob')), 5);
      await vi.waitFor(() => users.verify((x) => x.remove('bob')), { interval: 2 });
    },
  ],
  [
    'LATE_CALL',
    'followed by another check',
    async (users) => {
      removeLater(users);
      neverRemoves(users);
      await pause();
      users.verify((x) => x.find('a'), Times.once);
    },
  ],
  [
    'LATE_CALL',
    'from a fake timer',
    ({ instance }, mocker) => {
      vi.useFakeTimers();
      setTimeout(() => void instance.remove('a'), 1000);
      mocker.verifyAnyArgs(Users, 'remove', Times.never);
      mocker.verifyAnyArgs(Users, 'find', Times.never);
      vi.runAllTimers();
      vi.useRealTimers();
    },
  ],
  [
    'LATE_CALL',
    'from a timer',
    async (users) => {
      const { instance } = users;
      setTimeout(() => void instance.remove('a'), 1);
      neverRemoves(users);
      await pause();
    },
  ],
  [
    'LATE_CALL',
    'a repeat, which a later check does not need',
    async (users) => {
      void users.instance.remove('a');
      removeLater(users);
      users.verify((x) => x.remove('a'), Times.once);
      await pause();
      users.verify((x) => x.remove('a'));
    },
  ],
  ...Object.entries<Story>({
    'a synchronous callback': ({ instance }) => instance.each((id) => instance.remove(id)),
    'an options object': ({ instance }) =>
      instance.consume({ handlers: { each: (id) => instance.remove(id) } }),
    'a method of the mock itself': ({ instance }) => instance.each(Reflect.get(instance, 'remove')),
    "the component's own methods": (_, mocker) => sweeperOf(mocker).sweep(),
    'a bound method': (_, mocker) => sweeperOf(mocker).sweepBound(),
    'such work behind a key': (users) => users.instance.locked('a', () => removeLater(users)),
    'work whose text cannot be followed': (users) =>
      users.instance.atomically(async () => removeLater(users)),
  }).map(([name, act]): [string, string, Story] => [
    'CALLBACK_NOT_RUN',
    name,
    async (users, mocker) => {
      await act(users, mocker);
      neverRemoves(users);
    },
  ]),
  [
    'NEAR_MISS',
    'a further member',
    (users) => {
      void users.instance.remove({ where: { id: 1, live: true } });
      users.verify((x) => x.remove({ where: { id: 1 } }), Times.never);
    },
  ],
  ...Object.entries<(users: Mock<Users>, mocker: Mocker, user: object) => void>({
    'the argument': (users, _, user) => users.verify((x) => x.remove([user])),
    'a subset': (users, _, user) => users.verify((x) => x.remove(Arg.partial([user])), Times.once),
    'an order': (users, mocker, user) =>
      mocker.verifyInOrder(() => void users.instance.remove([user])),
  }).map(([name, check]): [string, string, Story] => [
    'CHANGED_ARGUMENT',
    name,
    (users, mocker) => {
      const user = { address: { city: 'Oslo' } };
      void users.instance.remove([user]);
      user.address.city = 'Bergen';
      check(users, mocker, user);
    },
  ]),
  [
    'UNUSED_REGISTRATION',
    'a token that the class does not take',
    (_, mocker) => void sweeperOf(mocker.addType('Users', { useValue: {} })),
  ],
  [
    'UNUSED_REGISTRATION',
    'a replacement after the build',
    (_, mocker) => {
      sweeperOf(mocker);
      mocker.addType(Users, { replace: true });
    },
  ],
  ['NOTHING_CHECKED', 'verifyAll', (_, mocker) => mocker.verifyAll()],
  [
    'NOTHING_CHECKED',
    'a native handle',
    (users) => expect(asVitest(users).remove).not.toHaveBeenCalled(),
  ],
];

describe.each(doubtful)('%s: %s', (code, _, story) => {
  test("is thrown by default, and names the test's lines", async () => {
    const error = await endOf(story);
    expect(error).toBeInstanceOf(MockwireError);
    expect(error?.code).toBe(code);
    expect(error?.message).toMatch(/\(test\/mocks\/doubts\/doubts\.test\.ts:\d+:\d+\)/);
  });

  test('is accepted by the line that its message ends with, and by no other code', async () => {
    const line = (await endOf(story))?.message.split('To accept it in this test: ').at(-1);
    const [, named, target] =
      /^mocker\.allow\('(\w+)'(?:, (Users|'Users'))?\)$/.exec(line ?? '') ?? [];
    expect(named).toBe(code);
    const targets = target ? [target === 'Users' ? Users : 'Users'] : [];
    const allowing = (allowed: string) =>
      endOf((users, mocker) =>
        story(users, mocker.allow(allowed as DoubtCode, ...(targets as []))),
      );
    expect(await allowing(code)).toBeUndefined();
    expect((await allowing('CONNECTION_LEAK'))?.code).toBe(code);
  });

  test("is printed under 'warn', and not under 'off'", async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(await endOf(story, 'off')).toBeUndefined();
    expect(warn).not.toHaveBeenCalled();
    expect(await endOf(story, 'warn')).toBeUndefined();
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(code));
  });
});

test.each<[string, Story]>([
  ['a verified miss', (users) => (missSetup(users), users.verify((x) => x.find('ada?')))],
  ['a miss beside a used setup', (users) => (missSetup(users), void users.instance.find('ada'))],
  ['an unused setup alone', (users) => void users.setup((x) => x.find('a')).resolves({})],
  [
    'a check in two stages',
    (users) => {
      const { instance } = users;
      neverRemoves(users);
      void instance.remove('a');
      users.verify((x) => x.remove('a'), Times.once);
    },
  ],
  [
    'a call after a reset',
    (users) => {
      const { instance } = users;
      neverRemoves(users);
      users.resetCalls();
      void instance.remove('a');
    },
  ],
  [
    'a call of cleanup code',
    (users, mocker) => {
      const { instance } = users;
      mocker.onDispose(() => instance.remove('a'));
      neverRemoves(users);
    },
  ],
  ['a listener', (users) => (users.instance.on(() => {}), neverRemoves(users))],
  [
    'a callback that was run',
    (users) => {
      users.setupAnyArgs('atomically').runsCallback();
      void users.instance.atomically(async () => {});
      neverRemoves(users);
    },
  ],
  [
    'a call that plainly differs',
    (users) => {
      void users.instance.remove('b', {});
      users.verify((x) => x.remove('a'), Times.never);
    },
  ],
  ['a native handle that is not used', (users) => void asVitest(users)],
  [
    'a setup that a later one overrides',
    (users) => {
      users.setup((x) => x.find('ada')).resolves(1);
      users.setupAnyArgs('remove').resolves();
      users.setup((x) => x.find(Arg.is((id) => id.startsWith('a')))).resolves(2);
      return Promise.all([users.instance.find('ada'), users.instance.find('bob')]);
    },
  ],
  [
    'a second act',
    async (users) => {
      await users.instance.remove('a');
      users.verify((x) => x.remove('a'), Times.once);
      await pause().then(() => users.instance.remove('a'));
    },
  ],
  [
    'a second act after a check that ran in a timer',
    async (users) => {
      const { instance } = users;
      setTimeout(() => void instance.remove('a'), 5);
      await vi.waitFor(() => users.verify((x) => x.remove('a'), Times.once), { interval: 2 });
      await instance.find('a').then(() => instance.remove('a'));
    },
  ],
  [
    'a fake timer that was set after the check',
    (users) => {
      const { instance } = users;
      vi.useFakeTimers();
      neverRemoves(users);
      setTimeout(() => void instance.remove('a'), 1000);
      vi.runAllTimers();
      vi.useRealTimers();
    },
  ],
  [
    'a late call that a later check needs',
    async (users) => {
      removeLater(users);
      neverRemoves(users);
      await pause();
      users.verify((x) => x.remove('a'), Times.once);
    },
  ],
  [
    'listeners that do other things',
    async (users, mocker) => {
      const seen: string[] = [];
      await users.instance.subscribe((id: string) => seen.push(id));
      await users.instance.subscribe('orders', () => pause());
      await users.instance.subscribe(vi.fn());
      await users.instance.consume({ handlers: { each: (id) => users.instance.find(id) } });
      await sweeperOf(mocker).listen();
      neverRemoves(users);
    },
  ],
  [
    'a changed object under Arg.same, by its old values, or passed again',
    (users) => {
      const user = { name: 'Ada' };
      void users.instance.remove(user);
      user.name = 'Bob';
      users.verify((x) => x.remove(Arg.same(user)));
      users.verify((x) => x.remove({ name: 'Ada' }));
      void users.instance.remove(user);
      users.verify((x) => x.remove(user));
    },
  ],
  ['a registration with no class built', (_, mocker) => void mocker.addType('n', { useValue: 1 })],
  [
    'a registration that the test has read',
    (_, mocker) => {
      sweeperOf(mocker.addType('n', { useValue: 1 }));
      mocker.getObject('n');
    },
  ],
  ['an error that is no assertion', (users) => swallow(users, () => Promise.reject(new Error()))],
])('%s raises none', async (_, story) => {
  const warn = vi.spyOn(console, 'warn');
  expect(await endOf(story)).toBeUndefined();
  expect(warn).not.toHaveBeenCalled();
});

test('a doubt says what happened, where, and how to settle it', async () => {
  const { message } = (await endOf(missSetup)) as MockwireError;
  const [setup, call] = Array.from(message.matchAll(/:(\d+):\d+\)/g), ([, line]) => Number(line));
  expect(call).toBe(setup + 1);
  expect(message.replace(/\(test\/.*\)/g, '(…)')).toMatchInlineSnapshot(`
    "MISSED_SETUP: A call to Users.find matched no setup, and a setup for it was never used.
      The setup (…):
        Users.find('ada')
      The call (…):
        Users.find('ada?')
          argument 0 differs: wanted 'ada', got 'ada?'
    If the call is wrong, the code has a bug. If it is right, correct the setup, or verify the call.
    To accept it in this test: mocker.allow('MISSED_SETUP', Users)"
  `);
});

test("an assertion's line is the test's, and not the runner's", async () => {
  const error = await endOf((users) => swallow(users, () => expect(1).toBe(2) as never));
  expect(error?.message).toMatch(/The assertion \(test\/mocks/);
  expect(error?.message).not.toContain('node_modules');
  expect(error?.stack?.split('\n').find((line) => /^\s+at /.test(line))).toContain(
    'doubts.test.ts',
  );
});

describe('a call from a hook that follows the test', () => {
  const mocker = new Mocker();
  const users = mocker.getOrCreateMock(Users);
  afterEach(async () => {
    await users.instance.remove('a');
    await mocker.disposeAsync();
  });
  test('is not late', async () => {
    await users.instance.find('a');
    neverRemoves(users);
  });
});

test('a test that has failed gets its doubts as hints', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const mocker = new Mocker();
  missSetup(mocker.getOrCreateMock(Users));
  expect(mocker.snapshot().toString()).toContain('Hints:\n  MISSED_SETUP');
  mocker.dispose({ testFailed: true });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/hint[^]*MISSED_SETUP/));
});

test('following work leaves no mark on promises for a runner to compare or print', async () => {
  await endOf((users) => users.instance.find('a').then(() => neverRemoves(users)));
  expect({ roles: Promise.resolve() }).toMatchInlineSnapshot(`
    {
      "roles": Promise {},
    }
  `);
});

test('pending jobs run under fake timers too', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setImmediate', 'queueMicrotask'] });
  try {
    const error = await endOf((users) => (removeLater(users), neverRemoves(users)));
    expect(error?.code).toBe('LATE_CALL');
  } finally {
    vi.useRealTimers();
  }
});

test('a call that comes after a plain dispose is still warned of', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  {
    using mocker = new Mocker();
    const users = mocker.getOrCreateMock(Users);
    removeLater(users);
    neverRemoves(users);
  }
  await vi.waitFor(() => expect(warn).toHaveBeenCalledWith(expect.stringContaining('LATE_CALL')));
});

test('a strict refusal keeps its message under using and await using', async () => {
  const refusal = {
    code: 'UNCONFIGURED_CALL',
    message: expect.stringMatching(/^Users.on.* has no/),
  };
  expect(() => {
    using mocker = new Mocker({ preset: 'strict' });
    mocker.getOrCreateMock(Users).instance.on(() => {});
  }).toThrow(expect.objectContaining(refusal));
  await expect(async () => {
    await using mocker = new Mocker({ preset: 'strict' });
    mocker.getOrCreateMock(Users).instance.on(() => {});
  }).rejects.toMatchObject(refusal);
  expect('suppressed' in new Error()).toBe(false);
});
