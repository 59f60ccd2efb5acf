import { inspect } from 'node:util';
import { Mocker, MockwireError, type MockerOptions } from 'mockwire';
import { report } from '../container/failure.js';

/** What each case gave or threw, under its name, for one snapshot of a whole table. */
export function outcomes(cases: Record<string, () => unknown>): string {
  const outcome = (run: () => unknown) => {
    try {
      const value = run();
      return typeof value === 'string' ? value : inspect(value, { depth: 5, breakLength: 100 });
    } catch (error) {
      if (error instanceof MockwireError) return report(error);
      throw error;
    }
  };
  return Object.entries(cases)
    .map(([name, run]) => `${name}: ${outcome(run)}`)
    .join('\n');
}

/** A mock without a type, whose instance has been handed out. */
export function loose(options?: MockerOptions) {
  const mocker = new Mocker(options);
  const mock = mocker.getOrCreateMock<any>('api');
  return { mocker, mock, api: mock.instance };
}

/** Marks a property access that is made only to be counted. */
export function read(_value: unknown): void {}
