// `policyFor`, which reads a plain table. Each action is `true`, a rule, or a list of rules that can all hold.
import { isFunction, isPlainObject, ownKeys } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import { checkOptions } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer, printable, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { matcherOf, passesAbsent } from '../rules/evaluate.js';
import { anErrorMaker, byField, firstStepOf, isWhitelist } from '../rules/rule.js';
import type { Rule, Whitelist } from '../rules/rule.js';
import { withSpellings } from '../rules/spellings.js';
import type { GuardValue } from '../rules/values.js';
import { createAction, labelOfPolicy } from './actions.js';
import type { Action, ActionErrors } from './actions.js';
import { createPolicy } from './create-policy.js';
import { parseRule } from './parse-rule.js';
import type { ActionSite } from './parse-rule.js';
import type { TableHints, TableParameter } from './types/checking-types.js';
import type { PlainPolicy, PolicyOptions } from './types/policy-types.js';

const POLICY_OPTIONS: Schema<PolicyOptions> = { error: anErrorMaker, missing: anErrorMaker };

/**
 * One table of rules that answers for any record, in a service or a template. An action is `true`, a rule, or a list of
 * rules that must all hold. It takes two calls, so that you can name the record's type and have the rules inferred.
 * For rules about the caller, make one for each user, in a function that takes that user.
 *
 * @param name What refusals give as their `className`.
 * @example
 * ```ts
 * interface Order {
 *   status: 'draft' | 'paid';
 *   onHold: boolean | null;
 * }
 *
 * const orders = policyFor<Order>('Order')({
 *   view: true,
 *   ship: [{ when: { status: 'paid' }, message: 'Pay for the order first.' }, { unless: { onHold: true } }],
 * });
 *
 * orders.can({ status: 'paid', onHold: null }, 'ship'); // => true
 * orders.assert({ status: 'draft', onHold: null }, 'ship'); // throws CallNotAllowedError: Pay for the order first.
 * ```
 */
export function policyFor<Row extends object = object>(
  name: string,
  options?: PolicyOptions<Row>,
): <Table extends TableHints<Row>>(table: TableParameter<Row, Table>) => PlainPolicy<Row, Table>;
export function policyFor(name: unknown, options: unknown = {}): unknown {
  if (typeof name !== 'string' || !name) {
    return failer('policyFor')(
      `the name is ${show(name)}. Write policyFor('Order')({ ... }), with the name first and the actions in a second call.`,
    );
  }
  // A request may make a policy, so a label is worded only for an error.
  const fail: Fail = problem => failer(labelOfPolicy(name))(problem);
  checkOptions(options, POLICY_OPTIONS, fail);
  const { error, missing } = options;
  const errors: ActionErrors = {
    error,
    missing: missing && (refusal => missing(refusal as CallNotAllowedError<string>)),
  };

  return (table: unknown) => {
    if (!isPlainObject(table)) {
      fail(
        `the table is ${show(table)}. Pass an object literal that has true, a rule or a list of rules for each action.`,
      );
    }
    const actions = new Map<string, Action>();
    for (const member of ownKeys(table)) {
      if (typeof member === 'symbol') fail(`the action ${show(member)} is a symbol. Name it with a string.`);
      const failHere: Fail = problem => failer(labelOfPolicy(name, member))(problem);
      const rules = parseEntry(table[member], { className: name, member, error, fail: failHere });
      actions.set(member, createAction(name, member, rules, errors));
    }
    return createPolicy({ name, actions });
  };
}

function parseEntry(entry: unknown, site: ActionSite): Rule[] {
  if (entry === true) return [];
  const { fail } = site;
  const written: unknown[] = Array.isArray(entry) ? entry : [entry];
  if (written.length === 0) fail('its list of rules is empty. Write true if any record allows it.');

  const rules: Rule[] = [];
  for (const rule of written) {
    if (!isPlainObject(rule)) return fail(`it has ${show(rule)} in place of a rule. ${cureFor(rule)}`);
    for (const parsed of parseRule(rule, site)) rules.push(parsed);
  }
  const field = contradictedField(rules);
  if (field !== undefined) {
    fail(
      `its rules must all hold, and no value of ${printable(field)} passes each { when }. If you mean "or", list the values in one { when }. Put a caller's list in { whenAny }.`,
    );
  }
  return rules;
}

function cureFor(given: unknown): string {
  if (typeof given === 'boolean') return 'Put it inside { when }, or write true alone if any record allows the action.';
  if (isFunction(given)) return 'Put a predicate inside { when }, and write a guard as a pattern.';
  return "Write an object literal such as { when: { status: 'paid' } }, or one flat list of those.";
}

/** A field on which the whitelists can never all pass. One that is empty is meant to pass nothing. */
function contradictedField(rules: readonly Rule[]): string | undefined {
  const whitelists = rules.filter((rule): rule is Whitelist => isWhitelist(rule) && rule.values.length > 0);
  if (whitelists.length < 2 || !hasRepeat(whitelists)) return undefined;

  const enclosing = new Set(whitelists.flatMap(objectsOnTheWay));
  const needed = new Set(whitelists.filter(rule => !passesAbsent(rule)).flatMap(objectsOnTheWay));

  for (const [field, onField] of byField(whitelists) as Map<string, Whitelist[]>) {
    const shared = sharedValuesOf(onField);
    // A whitelist passes no object, so the fields inside this one can only be absent.
    const canPass = enclosing.has(field) ? shared.includes(null) && !needed.has(field) : shared.length > 0;
    if (!canPass) return field;
  }
  return undefined;
}

/** Whether two of them begin at the same field of the record. */
function hasRepeat(whitelists: readonly Whitelist[]): boolean {
  const seen = new Set<Key>();
  for (const { source } of whitelists) seen.add(firstStepOf(source));
  return seen.size < whitelists.length;
}

/** `a` and `a.b` for a rule on `a.b.c`. */
function objectsOnTheWay({ source: { path = [] } }: Whitelist): string[] {
  return path.slice(1).map((_, index) => path.slice(0, index + 1).join('.'));
}

/** Values that pass all of these. An exact whitelist names every candidate, and each rule then leaves fewer to test. */
function sharedValuesOf(whitelists: readonly Whitelist[]): GuardValue[] {
  const { values, loose } = whitelists.find(rule => !rule.loose) ?? whitelists[0];
  return whitelists.reduce((shared, rule) => shared.filter(matcherOf(rule)), withSpellings(values, loose));
}
