import { createDecorator, rejectBareUse } from '../core/apply/create-decorator.js';
import type { Site } from '../core/apply/site.js';
import type { MarkingDecorator } from '../core/decorator-types.js';
import { CONTRADICTION, mainClausesIn, records } from './enforce/member-rules.js';
import type { ParsedGuard } from './enforce/member-rules.js';

const NOT_A_MEMBER =
  'it marks one member of a class, and cannot stand on a class or a plain function. Move it to a method.';

/**
 * Exempts a method from the rules on its class. On an override, it says that the parent's rules were dropped on
 * purpose. In a policy, it makes an action that any record allows.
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

  function parseAt({ fail }: Site): ParsedGuard {
    if (args.length > 0) fail('it takes no arguments. Remove them, or use @AllowedFor to allow only some values.');
    return { clauses: [] };
  }

  const decorator = createDecorator('@AlwaysAllowed', {
    member(member) {
      const { declaration, fail } = member;
      parseAt(member);
      if (mainClausesIn(declaration).length > 0) fail(CONTRADICTION);
      return { commit: () => records.members.set(declaration, { alwaysAllowed: true }) };
    },
    class: NOT_A_MEMBER,
    function: NOT_A_MEMBER,
  });
  records.parsers.set(decorator, parseAt);
  return decorator;
}
