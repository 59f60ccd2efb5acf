import assert from 'node:assert';
import { Arg, Mocker, MockwireError, Times, type Mock } from 'mockwire';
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
  on(_listener: () => void): void {}
}

type Story = (users: Mock<Users>, mocker: Mocker) => unknown;

/** The error with which a mocker ends after the story. */
async function endOf(story: Story, doubts: 'fail' | 'warn' | 'off' = 'fail') {
  const mocker = new Mocker({ provider: vitestProvider, behavior: { doubts } });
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
  ['NOTHING_CHECKED', 'verifyAll', (_, mocker) => mocker.verifyAll()],
  ['NOTHING_CHECKED', 'a native handle', (users) => void asVitest(users)],
];

describe.each(doubtful)('%s: %s', (code, _, story) => {
  test("is thrown under 'fail', and names the test's lines", async () => {
    const error = await endOf(story);
    expect(error).toBeInstanceOf(MockwireError);
    expect(error?.code).toBe(code);
    expect(error?.message).toMatch(/\(test\/mocks\/doubts\/doubts\.test\.ts:\d+:\d+\)/);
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
    If the call is wrong, the code has a bug. If it is right, correct the setup, or verify the call."
  `);
});

test('a test that has failed gets its doubts as hints', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const mocker = new Mocker({ behavior: { doubts: 'fail' } });
  missSetup(mocker.getOrCreateMock(Users));
  expect(mocker.snapshot().toString()).toContain('Hints:\n  MISSED_SETUP');
  mocker.dispose({ testFailed: true });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/hint[^]*MISSED_SETUP/));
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
