// The items of `transitionsOf`, as the `leadsTo` of a plain table spell them.
import type { GuardValue } from '../../rules/values.js';
import type { Listed } from './pattern-types.js';
import type { Each } from './record-types.js';

/** There is one member for each field of each `leadsTo`. It is conditional so that users see those, and not this name. */
export type TransitionsIn<Table> = Table extends unknown
  ? {
      [Action in keyof Table]-?: OfRule<NameOf<Action>, Each<Table[Action]>>;
    }[keyof Table]
  : never;

type NameOf<Key> = Key extends number ? `${Key}` : Key & string;

/** A rule that was annotated, and not inferred, may lead anywhere. */
type OfRule<Action, Rule> = Rule extends { leadsTo: infer Targets }
  ? OfTargets<Action, Targets, ''>
  : 'leadsTo' extends keyof Rule
    ? { action: Action; field: string; to: GuardValue }
    : never;

/** `Prefix` is the path to these fields, with a dot at its end. */
type OfTargets<Action, Targets, Prefix extends string> = {
  [Field in keyof Targets]-?: Record<never, never> extends Pick<Targets, Field>
    ? { action: Action; field: string; to: GuardValue }
    : [Targets[Field]] extends [Listed]
      ? { action: Action; field: `${Prefix}${NameOf<Field>}`; to: Each<Targets[Field]> }
      : OfTargets<Action, Targets[Field], `${Prefix}${NameOf<Field>}.`>;
}[keyof Targets];
