import { MockwireError, type ErrorCode } from 'mockwire';

export function codeOf(error: unknown): ErrorCode | undefined {
  return error instanceof MockwireError ? error.code : undefined;
}

// @ts-expect-error -- no error has this code
export const misspelt = (error: MockwireError): boolean => error.code === 'VERIFICATON_FAILED';

// Another package may bring codes of its own.
export const own = new MockwireError('MY_CODE', 'text');
export const computed = (code: string): MockwireError => new MockwireError(code, 'text');
export const isOwn = (error: MockwireError): boolean => String(error.code) === 'MY_CODE';
export class QueueError extends MockwireError {
  constructor() {
    super('QUEUE_EMPTY', 'text');
  }
}
