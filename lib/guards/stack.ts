import type { AnyFunction } from '../core/decorator-types.js';

const engine = Error as { captureStackTrace?(error: object, entry: AnyFunction): void };

/**
 * Gives an error a stack that starts where `entry` was called. Our own frames would hide the user's, and would keep
 * the instance alive. The caller must go on to do something else, because JavaScriptCore drops the frame of a
 * function that ends in a call, and then finds no `entry`.
 *
 * @param depth How many of our frames are on the stack above this function, counting that of `entry`.
 */
export function startStackAt(error: Error, entry: AnyFunction, depth = 1): void {
  if (engine.captureStackTrace) return engine.captureStackTrace(error, entry);
  // Older SpiderMonkey and JavaScriptCore write one `name@place` line per frame, with no heading.
  const lines = new Error().stack?.split('\n') ?? [];
  if (lines[0]?.includes('@')) error.stack = lines.slice(depth + 1).join('\n');
}
