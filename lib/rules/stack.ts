import type { AnyFunction } from '../core/decorator-types.js';

const engine = Error as { captureStackTrace?(error: object, entry: AnyFunction): void };

/**
 * Gives an error a stack that starts where `entry` was called. Our own frames would hide the user's, and would keep
 * the instance alive. The caller must go on to do something else, because JavaScriptCore drops the frame of a
 * function that ends in a call, and then finds no `entry`.
 *
 * The stack is thus captured twice, which is much of what a refusal costs. Lowering `Error.stackTraceLimit` would
 * save the first capture, but that setting belongs to the application.
 *
 * @param depth How many of our frames are on the stack above this function, counting that of `entry`.
 */
export function startStackAt(error: Error, entry: AnyFunction, depth = 1): void {
  if (engine.captureStackTrace) engine.captureStackTrace(error, entry);
  else dropFrames(error, depth + 2);
}

/** Older SpiderMonkey and JavaScriptCore write one `name@place` line per frame, with no heading. */
function dropFrames(error: Error, count: number): void {
  const lines = new Error().stack?.split('\n') ?? [];
  if (lines[0]?.includes('@')) error.stack = lines.slice(count).join('\n');
}

/** An error that consoles and test runners show as one line, when it is the `cause` of another. */
export function framelessError(message: string): Error {
  const error = new Error(message);
  error.stack = `Error: ${message}`;
  return error;
}
