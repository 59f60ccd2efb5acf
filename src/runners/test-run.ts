import type { MockerOptions } from '../index.js';
import { invalidArgument, messageOf } from '../support/errors.js';
import { annotate } from './annotate.js';
import { destructuredKeys } from './named-fixtures.js';
import {
  failureReport,
  loadFixtures,
  mockOfFor,
  runBeforeTest,
  startHarness,
  type Harness,
  type HarnessClass,
  type MockerFixtures,
} from './subject.js';

/** One attempt at one test, under a runner that has no fixtures of its own. */
export class TestRun {
  private readonly harness: Harness;

  constructor(harnessClass: HarnessClass, options: MockerOptions | undefined) {
    this.harness = startHarness(harnessClass, options);
  }

  /** Calls the test with its fixtures between `before` and `after`. If it throws, the run ends. */
  async call(body: Function, self: unknown, before: unknown[], after: unknown[]): Promise<void> {
    try {
      checkBody(body, before.length + 1 + after.length);
      const keys = destructuredKeys(body, before.length);
      const fixtures = await this.fixtures(keys);
      await Reflect.apply(body, self, [...before, fixtures, ...after]);
    } catch (error) {
      throw annotate(error, await this.abandon(error));
    }
  }

  /** Ends a run whose test did not throw. Dispose makes its last checks, which may fail. */
  async finish(testFailed: boolean): Promise<void> {
    try {
      await this.harness.disposeAsync({ testFailed });
    } catch (error) {
      throw annotate(error, this.report(error));
    }
  }

  /** Ends a run whose test has failed, and gives the text to show with that failure. */
  async abandon(thrown?: unknown): Promise<string> {
    return (await this.end()) + this.report(thrown);
  }

  /** Disposes the mocker without its last checks, and says what went wrong in that, if anything. */
  async end(): Promise<string> {
    try {
      await this.harness.disposeAsync({ testFailed: true });
      return '';
    } catch (error) {
      return `\n\nDisposing the mocker failed too: ${messageOf(error)}`;
    }
  }

  report(thrown?: unknown): string {
    return failureReport(this.harness.mocker, thrown);
  }

  /** Where `keys` are unknown, the getters make a fixture when the test first reads it. */
  private async fixtures(keys: string[] | undefined): Promise<MockerFixtures<object>> {
    const { harness } = this;
    const fixtureOf = (keys?.includes('fixture') ?? true) ? await loadFixtures() : undefined;
    await runBeforeTest(harness);
    if (keys?.includes('component')) await harness.componentAsync();
    return {
      harness,
      mocker: harness.mocker,
      mockOf: mockOfFor(harness),
      get component() {
        return harness.component;
      },
      get fixture() {
        return fixtureOf?.(harness.mocker) as MockerFixtures<object>['fixture'];
      },
    };
  }
}

/** Either kind of function would return at once, and pass before it had checked anything. */
function checkBody(body: Function, argumentCount: number): void {
  if (body.length > argumentCount) {
    throw invalidArgument(
      `This test takes ${body.length} parameters, but gets ${argumentCount}. ` +
        'mockerTest gives no done callback: make the test async.',
    );
  }
  if (Object.prototype.toString.call(body).includes('GeneratorFunction')) {
    throw invalidArgument('mockerTest cannot run a generator function: make the test async.');
  }
}
