// Random rules and rows: a class's guards, its policy and that policy's decorators give one answer.
import { AllowedBy, AllowedFor, AllowedWhen, DeniedFor, policyOf } from 'allowed-for';
import fc from 'fast-check';
import { subject } from '../support/decorators';
import { factsOf } from '../support/outcomes';
import { policyOfGuards } from '../support/policies';

const FIELDS = ['status', 'level', 'owner.plan'];
const VALUES = ['a', 'b', '1', 1, 0, 1n, true, false, null, NaN];
const value = fc.constantFrom(...VALUES);

const rule = fc.record({
  kind: fc.constantFrom('allow', 'deny', 'deny', 'when'),
  field: fc.constantFrom(...FIELDS),
  values: fc.uniqueArray(value, { minLength: 1, maxLength: VALUES.length, size: 'max' }),
  loose: fc.constantFrom(undefined, true, false),
  hasReader: fc.boolean(),
  message: fc.constantFrom(undefined, 'Not now.', refusal => `It is ${refusal.reason}.`),
});
// Two whitelists on one field would join, and then be one reason.
const rules = fc.uniqueArray(rule, {
  minLength: 1,
  maxLength: 4,
  selector: each => (each.kind === 'allow' ? each.field : each),
});

const held = fc.oneof(
  { arbitrary: value, weight: 6 },
  fc.constant(undefined),
  value.map(each => () => each),
);
const row = fc.record({ status: held, level: held, owner: fc.option(fc.record({ plan: held })) });

function guardOf({ kind, field, values, loose, hasReader, message }) {
  if (kind === 'when') return AllowedWhen((record: any) => values.includes(record.level), `${field} fits`, { message });
  const reader = hasReader && { read: record => record.level };
  return (kind === 'allow' ? AllowedFor : DeniedFor)(values, { field, loose, message, ...reader });
}

const withoutPlace = refusal =>
  refusal && { ...factsOf(refusal), className: undefined, member: undefined, message: refusal.publicMessage };

function refusalFrom(action) {
  try {
    action();
    return undefined;
  } catch (error) {
    return error;
  }
}

it('they all agree, and the first reason of explain is that of whyNot', () => {
  const seen = { allowed: 0, value: 0, unset: 0, condition: 0, severalReasons: 0 };

  const property = fc.property(rules, fc.array(row, { minLength: 8, maxLength: 8 }), (plans, rows) => {
    const guards = plans.map(guardOf);
    const policy = policyOfGuards({ run: guards });
    const [byGuards, byDecorator] = [subject(...guards), subject(AllowedBy(policy, 'run'))];
    const onArgument = AllowedBy(policy, 'run', { arg: 0 })((_record: object) => {});
    const fromClass = policyOf(byGuards(), ['run']);

    for (const record of rows) {
      const refusal = refusalFrom(() => byGuards(record).run());
      const others = [
        policy.whyNot(record, 'run'),
        refusalFrom(() => policy.assert(record, 'run')),
        refusalFrom(() => byDecorator(record).run()),
        refusalFrom(() => onArgument(record)),
        fromClass.whyNot(record, 'run'),
      ];
      expect(others.map(withoutPlace)).toEqual(others.map(() => withoutPlace(refusal)));

      const { allowed, reasons } = policy.explain(record, { expose: true }).run;
      const answers = [
        allowed,
        policy.can(record, 'run'),
        fromClass.can(record, 'run'),
        policy.allowedActions(record).includes('run'),
      ];
      expect(answers).toEqual(answers.map(() => !refusal));
      const [first] = reasons;
      expect(first && [first.reason, first.field, first.description, first.message ?? 'run is not allowed']).toEqual(
        refusal && [refusal.reason, refusal.field, refusal.description, refusal.publicMessage],
      );
      expect(reasons).toHaveLength(guards.filter(guard => refusalFrom(() => guard(() => {}).call(record))).length);

      seen[refusal?.reason ?? 'allowed']++;
      if (reasons.length > 1) seen.severalReasons++;
    }
  });
  fc.assert(property, { seed: 20261225, numRuns: 150 });
  expect(Object.keys(seen).filter(outcome => seen[outcome] < 30)).toEqual([]);
});
