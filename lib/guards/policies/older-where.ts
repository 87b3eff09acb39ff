// The `where` of a policy that is made from guards. `whereAllowed` replaces it, and shares only `storedRule` with it.
import { aFunction, checkOptions } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import { failer, printable, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { Action } from '../../policy/action.js';
import { labelOfPolicy } from '../../policy/table.js';
import type { FilterOperators } from '../types/policy-types.js';
import { selectionsOf } from './selections.js';
import type { Selection } from './selections.js';

const OPERATORS: Schema<FilterOperators> = { in: aFunction, notIn: aFunction };

export function whereFor({ className, member, rules }: Action, operators?: FilterOperators): Record<string, unknown> {
  const fail: Fail = failer(labelOfPolicy(className, member));
  if (operators !== undefined) checkOperators(operators, fail);
  return Object.fromEntries(
    selectionsOf(rules, fail).map(selection => [
      selection.field,
      operators ? withOperators(selection, operators, fail) : forPrisma(selection, fail),
    ]),
  );
}

function checkOperators(operators: unknown, fail: Fail): void {
  checkOptions(operators, OPERATORS, fail);
  if (!operators.in || !operators.notIn)
    fail('an operator is missing. Pass both { in } and { notIn }, or leave the operators out for Prisma.');
}

function withOperators({ operator, values }: Selection, operators: FilterOperators, fail: Fail): unknown {
  // Most libraries take an entry that is `undefined` for no filter at all.
  return (
    operators[operator](values) ??
    fail(
      `the operator ${show(operator)} returned nothing, which would select every row. Return your library's filter for the values.`,
    )
  );
}

/** Prisma has no `in` for a boolean. */
function forPrisma({ field, operator, values, isBoolean }: Selection, fail: Fail): object {
  if (!isBoolean) return { [operator]: values };
  const selected = [true, false].filter(value => values.includes(value) === (operator === 'in'));
  if (selected.length === 2) {
    fail(
      `it allows ${printable(field)} to be both true and false, which Prisma's filter for a boolean cannot say. Pass the operators { in, notIn }, or remove that rule if the column is never NULL.`,
    );
  }
  return selected.length === 1 ? { equals: selected[0] } : { equals: true, not: true };
}
