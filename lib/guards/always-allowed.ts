import { createDecorator, rejectBareUse } from '../core/apply/create-decorator.js';
import type { MarkingDecorator } from '../core/decorator-types.js';
import { CONTRADICTION, mainClausesIn, records } from './enforce/member-rules.js';

const NOT_A_MEMBER =
  'it marks one member of a class, and cannot stand on a class or a plain function. Move it to a method.';

/**
 * Exempts a method from the rules on its class. On an override, it says that the parent's rules were dropped on
 * purpose.
 *
 * @example
 * ```ts
 * \@AllowedFor('open', { field: 'state' })
 * class Connection {
 *   state = 'closed';
 *
 *   send() {}
 *
 *   \@AlwaysAllowed()
 *   onModuleInit() {}
 * }
 *
 * canCall(new Connection(), 'send'); // => false
 * canCall(new Connection(), 'onModuleInit'); // => true
 * ```
 */
export function AlwaysAllowed(): MarkingDecorator;
export function AlwaysAllowed(...args: unknown[]): unknown {
  rejectBareUse('@AlwaysAllowed', args);
  return createDecorator('@AlwaysAllowed', {
    member({ declaration, fail }) {
      if (args.length > 0) fail('it takes no arguments. Remove them, or use @AllowedFor to allow only some values.');
      if (mainClausesIn(declaration).length > 0) fail(CONTRADICTION);
      return { commit: () => records.members.set(declaration, { alwaysAllowed: true }) };
    },
    class: NOT_A_MEMBER,
    function: NOT_A_MEMBER,
  });
}
