/** How deep a pattern, a path or a filter may go. Past that it is refused, long before it could overflow the stack. */
export const MOST_LEVELS = 32;
