import { failer, printable, show, showError } from '../core/text.js';
import type { Fixed } from '../core/types.js';
import { actionOf, allows, tableOfPolicy } from '../policy/actions.js';
import type { Action } from '../policy/actions.js';
import type { ActionOf, AnyPolicy, IfAction, RowOf } from '../policy/types/policy-types.js';
import { ALLOWED, parseFactory, parseLists, REFUSED, rejectMismatches } from './verification.js';
import type { Trial } from './verification.js';

type Factory<Policy extends AnyPolicy, Status> = (status: Status) => RowOf<Policy> | Promise<RowOf<Policy>>;

/**
 * The names of some actions. The policy of a class does not list its own, so there each name is checked alone.
 * `Actions<{ actions: []; whyNot(record: object, action: 'ship'): void }, 'shp'>` is `readonly 'ship'[]`.
 */
type Actions<Policy extends AnyPolicy, Name> = readonly (string extends ActionOf<Policy>
  ? Name & IfAction<Policy, Name>
  : ActionOf<Policy>)[];

// This form comes first, or the compiler would widen the names in a `new Map` to `string` while it tries the other.
/**
 * Tests a policy for statuses that are not strings. The compiler cannot tell whether the `Map` has them all.
 *
 * @example
 * ```ts
 * const alarms = policyFor<{ level: number }>('Alarm')({ sound: { when: { level: 2 } } });
 *
 * await verifyPolicy(alarms, (level: number) => ({ level }), new Map([[1, []], [2, ['sound']]])); // => undefined
 * ```
 */
export function verifyPolicy<Policy extends AnyPolicy, Status, Name extends string = never>(
  policy: Policy,
  make: Factory<Policy, Status>,
  allowed: ReadonlyMap<Fixed<Status>, Actions<Policy, Name>>,
): Promise<void>;
/**
 * Tests that each status allows just the actions in its list.
 *
 * @param make Gives a record in that status. It is called once for each status.
 * @returns A promise that rejects with one error, whose table lists every mismatch.
 * @example
 * ```ts
 * type Order = { status: 'draft' | 'paid' };
 * const orders = policyFor<Order>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * await verifyPolicy(orders, (status: Order['status']) => ({ status }), { draft: [], paid: ['ship'] }); // => undefined
 * ```
 */
export function verifyPolicy<Policy extends AnyPolicy, Status extends string, Name extends string = never>(
  policy: Policy,
  make: Factory<Policy, Status>,
  allowed: Record<Status, Actions<Policy, Name>>,
): Promise<void>;
export async function verifyPolicy(policy: unknown, make: unknown, allowed: unknown): Promise<void> {
  const table = tableOfPolicy('verifyPolicy', policy);
  const fail = failer(`verifyPolicy on the policy ${show(table.name)}`);
  const recordIn = parseFactory(make, fail);
  const lists = parseLists(allowed, 'action', fail);

  const trials: Trial[] = [];
  for (const [status, names] of lists) {
    const listed = names.map(name => actionOf(table, name));
    const record = await recordIn(status);
    for (const action of table.actions.values()) {
      const expected = listed.includes(action) ? ALLOWED : REFUSED;
      trials.push({ status, member: action.member, expected, got: outcomeOf(action, record) });
    }
  }
  if (trials.length === 0)
    fail('there is nothing to verify. Pass a policy that has actions, and a list for each status.');
  rejectMismatches(trials, `The rules of ${printable(table.name)}`, 'action');
}

function outcomeOf(action: Action, record: object): string {
  try {
    return allows(action, record) ? ALLOWED : REFUSED;
  } catch (error) {
    return `can threw ${showError(error)}`;
  }
}
