import { MockwireError } from 'mockwire';

/** The error that `action` throws, which must be one of ours. */
export function errorOf(action: () => unknown): MockwireError {
  try {
    action();
  } catch (error) {
    return ours(error);
  }
  throw new Error('Expected an error, but none was thrown.');
}

export async function rejectionOf(promise: Promise<unknown>): Promise<MockwireError> {
  try {
    await promise;
  } catch (error) {
    return ours(error);
  }
  throw new Error('Expected a rejection, but the promise resolved.');
}

/** The code and the whole message, with source positions masked. */
export function report(error: MockwireError): string {
  return `[${error.code}] ${error.message.replaceAll(/[^\s(]+\.ts:\d+(:\d+)?/g, '<line>')}`;
}

export function failure(action: () => unknown): string {
  return report(errorOf(action));
}

function ours(error: unknown): MockwireError {
  if (error instanceof MockwireError) return error;
  throw error;
}
