// Node runs each suite, test and hook as an async resource, which tells more than its context does.
import { executionAsyncResource } from 'node:async_hooks';
import { fileURLToPath } from 'node:url';
import { withoutOwnFrames } from '../../support/stack.js';

interface Location {
  file: string;
  line: number;
  column: number;
}

export interface Task {
  readonly parent: Task | null;
  /** What a hook belongs to. */
  readonly parentTest?: Task | null;
  readonly concurrency: number;
  readonly skipped: boolean;
  readonly error: unknown;
  loc?: Location;
}

/** The suite, test or hook whose function is running, until its first `await`. */
export function currentTask(): Task | undefined {
  const resource = executionAsyncResource();
  return 'subtests' in resource ? (resource as unknown as Task) : undefined;
}

export const isSuite = (task: Task): boolean => task.constructor.name === 'Suite';

/** Whether nothing outside `task` can run at the same time. */
export function runsAlone({ parent }: Task): boolean {
  return !parent || (parent.concurrency === 1 && runsAlone(parent));
}

/** The place in the user's code at which `site` was made. */
export function callerLocation(site: Error): Location | undefined {
  const stack = withoutOwnFrames(site.stack ?? '', '', 1);
  const [, file, line, column] = /\n\s+at (?:.*? \()?(.+):(\d+):(\d+)\)?/.exec(stack) ?? [];
  if (file === undefined) return undefined;
  return {
    file: file.startsWith('file:') ? fileURLToPath(file) : file,
    line: Number(line),
    column: Number(column),
  };
}
