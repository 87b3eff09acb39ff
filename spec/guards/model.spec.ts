// Random class hierarchies with random rules, judged by a model that shares no code with the library.
import { AllowedFor, AllowedWhen, AlwaysAllowed, canCall, DeniedFor, whyNot } from 'allowed-for';
import fc from 'fast-check';
import { Foreign } from '../support/decorators';

const VALUES = ['a', 'b', 0, null];
const field = fc.constantFrom('genusType', 'plan');
const values = fc.subarray(VALUES, { minLength: 1 });
const rule = fc.oneof(
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('allow'), field, values }) },
  fc.record({ kind: fc.constant('deny'), field, values }),
  fc.record({ kind: fc.constant('when'), field: fc.constantFrom('active', 'paid') }),
);
const foreign = fc.constant({ kind: 'foreign' });
const method = fc.record({
  stack: fc.oneof(
    { weight: 5, arbitrary: fc.array(fc.oneof(rule, rule, foreign), { maxLength: 4 }) },
    fc.constant([{ kind: 'always' }]),
  ),
  callsSuper: fc.boolean(),
});
const level = fc.record({ method: fc.option(method, { freq: 4 }), classRules: fc.array(rule, { maxLength: 2 }) });
const held = fc.constantFrom(...VALUES, 'other', undefined);
const state = fc.record({ genusType: held, plan: held, active: fc.boolean(), paid: fc.boolean() });

function decoratorFor({ kind, field, values }: any = {}): any {
  if (kind === 'allow') return AllowedFor(values, { field });
  if (kind === 'deny') return DeniedFor(values, { field });
  if (kind === 'when') return AllowedWhen(self => self[field], field);
  return kind === 'always' ? AlwaysAllowed() : kind === 'foreign' ? Foreign() : () => undefined;
}

function build(Parent, { method, classRules }) {
  const [X, Y] = [0, 1].map(index => decoratorFor(classRules[index]));
  if (!method) {
    @X
    @Y
    class Inheriting extends Parent {
      other() {}
    }
    return Inheriting;
  }
  const [A, B, C, D] = [0, 1, 2, 3].map(index => decoratorFor(method.stack[index]));
  @X
  @Y
  class Overriding extends Parent {
    @A @B @C @D run() {
      return method.callsSuper ? super.run() : 'ran';
    }
  }
  return Overriding;
}

/** The field of the first rule that refuses at one level, if any does. */
function refusedAt({ method: { stack }, classRules }, fields) {
  if (stack[0]?.kind === 'always') return undefined;
  const allowsOn = (rules, field) => rules.filter(rule => rule.kind === 'allow' && rule.field === field);
  const rules = [
    ...classRules.filter(rule => rule.kind !== 'allow' || allowsOn(stack, rule.field).length === 0),
    ...stack,
  ];
  return rules.find(({ kind, field, values }) => {
    const value = fields[field];
    if (kind === 'allow') return !allowsOn(rules, field).some(joined => joined.values.includes(value));
    if (kind === 'deny') return value === undefined || value === null || values.includes(value);
    return kind === 'when' && !value;
  })?.field;
}

function refusedInCall([nearest, ...above], fields) {
  return (
    nearest &&
    (refusedAt(nearest, fields) ?? (nearest.method.callsSuper ? refusedInCall(above as any, fields) : undefined))
  );
}

it('the call, canCall, whyNot and the model agree', () => {
  const seen = { allowed: 0, refused: 0 };
  const property = fc.property(
    fc.array(level, { minLength: 1, maxLength: 3 }),
    fc.array(state, { minLength: 4, maxLength: 4 }),
    (levels, states) => {
      const classes: any[] = [
        class {
          run() {
            return 'ran';
          }
        },
      ];
      for (const each of levels) classes.push(build(classes.at(-1), each));

      levels.forEach((_, depth) => {
        const chain: any = levels
          .slice(0, depth + 1)
          .filter(each => each.method)
          .reverse();
        for (const fields of states) {
          const record = Object.assign(new classes[depth + 1](), fields);
          const expected = chain[0] && refusedAt(chain[0], fields);
          const refusal = whyNot(record, 'run');
          let outcome;
          try {
            outcome = record.run();
          } catch (error) {
            outcome = error.field ?? error.description;
          }
          expect([canCall(record, 'run'), refusal?.field ?? refusal?.description, outcome]).toEqual([
            !expected,
            expected,
            refusedInCall(chain, fields) ?? 'ran',
          ]);
          seen[expected ? 'refused' : 'allowed']++;
        }
      });
    },
  );
  fc.assert(property, { seed: 20260101, numRuns: 400 });
  expect(Math.min(seen.allowed, seen.refused)).toBeGreaterThan(500);
});
