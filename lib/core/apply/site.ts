import type { Key } from '../objects.js';
import { failer, labelOf } from '../text.js';
import type { Fail } from '../text.js';

export interface Site {
  /** Names the decorator and its place, to begin a message with. */
  readonly label: string;
  /** Throws a `TypeError` that begins with the label. */
  readonly fail: Fail;
}

/** Where a decorator stands, for messages: `@AllowedFor on Order.pay`, or as much of that as is known. */
export function siteOf(name: string, owner: unknown, key?: Key): Site {
  const label = `${name} on ${labelOf(owner, key) || 'an anonymous function'}`;
  return { label, fail: failer(label) };
}
