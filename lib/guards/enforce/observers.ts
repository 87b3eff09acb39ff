import type { Declaration } from '../../core/registry/declaration.js';
import { shared } from '../../core/shared.js';

export type Observer = (declaration: Declaration, subject: unknown) => void;

/**
 * Told of each call that a guard refuses, which `onRefused` or `error` may hide from the caller. There are none,
 * except while `verifyGuards` makes a call.
 */
export const observers = shared('observers', new Set<Observer>());
