import { createDecorator, rejectBareUse } from '../core/decorator.js';
import { expose } from '../core/expose.js';
import { bindTo } from '../core/transparent.js';
import { accessorOf, perObject, shadow } from './descriptor.js';
import type { DescriptorDecorator } from './use-descriptor.js';

/**
 * Binds a method to the instance that it is read from, and gives the same function at each read. It works above
 * or below a guard. The member becomes an accessor, which Nest's route scanner skips.
 */
export function Bound(): DescriptorDecorator;
export function Bound(...args: unknown[]): unknown {
  rejectBareUse('@Bound', args);
  return createDecorator('@Bound', member => {
    if (args.length > 0) member.fail('it takes no arguments. Remove them.');
    const set = (self: unknown, value: unknown): void => shadow(self, member.declaration.key, value);
    return expose(member, method => accessorOf({ get: perObject(self => bindTo(self, method)), set }, method));
  });
}
