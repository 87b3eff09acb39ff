import type { Key } from '../objects.js';
import { failer, labelOf } from '../text.js';
import type { Fail } from '../text.js';

export interface Site {
  /** Throws a `TypeError` that names the decorator and its place. */
  readonly fail: Fail;
}

/** Where a decorator stands, for messages: `@AllowedFor on Order.pay`, or as much of that as is known. */
export function siteOf(name: string, owner: unknown, key?: Key): Site {
  return { fail: failer(`${name} on ${labelOf(owner, key) || 'an anonymous function'}`) };
}
