// Rules that are written on a class, and the methods that they cover.
import { originalOf } from '../../core/mirrors.js';
import { chainOf, entryOf } from '../../core/objects.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { startsFrom } from '../../rules/rule.js';
import { isRule } from './clause.js';
import type { Clause } from './clause.js';
import { records } from './member-rules.js';

const ADVICE =
  'The rule is on the class. To exempt this method, mark it @AlwaysAllowed(), or put the rule below the decorator that added it.';

/** A guard's clauses, as they stand on the class of this prototype. */
export function placeOnClass(clauses: readonly Clause[], prototype: object): Clause[] {
  const written = originalOf(prototype);
  const onClass = entryOf(records.ruledClasses, written, () => ({ depth: chainOf(written).length }));
  return clauses.map(clause => ({ ...clause, onClass, advice: ADVICE }));
}

/** A class's rule leaves out a method that is marked so, and the method that it calls to get its value. */
export function covering(clauses: readonly Clause[], declaration: Declaration): Clause[] {
  if (records.members.get(declaration)?.alwaysAllowed) return [];
  return clauses.filter(clause => !(isRule(clause) && startsFrom(clause, declaration.key)));
}
