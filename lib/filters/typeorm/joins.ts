// TypeORM reaches a nested field through a left join, in which an absent relation looks like a row of NULLs.
import { printable } from '../../core/text.js';
import { passesNull } from '../../policy/criteria.js';
import type { Criterion, Filtering } from '../../policy/criteria.js';
import { cannotFilter } from '../../rules/obstacles.js';

/** The criteria without those that the others imply. It fails where a join would select a row that one refuses. */
export function joinable({ criteria, fail }: Filtering): Criterion[] {
  const isInside = (parent: string) => (criterion: Criterion) => criterion.field.startsWith(`${parent}.`);
  /** No row passes without this object, because one of its fields has to hold a value. */
  const isDemanded = (parent: string): boolean => criteria.filter(isInside(parent)).some(each => !passesNull(each));

  return criteria.filter(({ field, path, anyOf, optional, rule }) => {
    const parent = path.slice(0, -1).join('.');
    if (parent && !optional && !isDemanded(parent)) {
      fail(
        cannotFilter(
          rule,
          `it passes a NULL but not an absent ${printable(parent)}, and TypeORM cannot tell the two apart`,
          `Give the rule { optional: true } to pass both, or add a rule that refuses null in a required field of ${printable(parent)}, such as its id.`,
        ),
      );
    }
    if (!criteria.some(isInside(field))) return true;
    if (anyOf[0].operator === 'is not' && isDemanded(field)) return false;
    return fail(
      cannotFilter(
        rule,
        `another rule is on a field of ${printable(field)}, and TypeORM cannot test both`,
        `Put this rule on a required field of ${printable(field)}, such as its id.`,
      ),
    );
  });
}
