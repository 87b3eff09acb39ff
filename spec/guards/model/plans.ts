// Random plans for a chain of classes with one method, `run`, and random states for their instances.
import fc from 'fast-check';

const VALUES = ['a', 'b', 0, null];

// Two sources share the label `plan`, and two share `genusType`.
export const SOURCES = {
  default: { label: 'genusType', options: {} },
  plan: { label: 'plan', options: { field: 'plan' } },
  tier: { label: 'tier', options: { field: 'tier', read: self => self.tier } },
  oldPlan: { label: 'plan', options: { field: 'plan', read: self => self.oldPlan } },
  oldGenus: { label: 'genusType', options: { field: 'genusType', read: self => self.oldGenus } },
};

const source = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom('default', 'plan', 'tier') },
  fc.constantFrom('oldPlan', 'oldGenus'),
);
const loose = fc.constantFrom(undefined, true, false);
const list = kind =>
  fc.record({ kind: fc.constant(kind), source, values: fc.subarray(VALUES, { minLength: 1 }), loose });
const rule = fc.oneof(
  { weight: 3, arbitrary: list('allow') },
  list('deny'),
  fc.record({ kind: fc.constant('when'), flag: fc.constantFrom('active', 'paid') }),
);
const decorator = fc.oneof(rule, rule, fc.constant({ kind: 'foreign' }));
const classRules = fc.array(rule, { maxLength: 2 });
const sometimes = arbitrary => fc.oneof({ weight: 3, arbitrary: fc.constant(null) }, arbitrary);

const stack = fc.oneof(
  { weight: 5, arbitrary: fc.array(decorator, { maxLength: 4 }) },
  fc.constant([{ kind: 'always' }]),
);
// A mixin's method has a guard on top. Any other cannot be told from a spy, which docs/rare-limits.md says.
const guardedStack = fc.tuple(rule, fc.array(decorator, { maxLength: 2 })).map(([top, rest]) => [top, ...rest]);

/** One class, and what then happens to it, in this order. */
const level = fc.record({
  method: fc.option(fc.record({ stack, callsSuper: fc.boolean() }), { freq: 4 }),
  classRules,
  // How many of the class's rules stand above `@InheritGuards()`, if it has that.
  inheritsAt: fc.option(fc.nat(2), { freq: 3 }),
  isConstructedEarly: fc.boolean(),
  mixin: sometimes(fc.record({ stack: guardedStack, classRules, copiesConstructor: fc.boolean() })),
  patches: fc.array(fc.array(decorator, { minLength: 1, maxLength: 2 }), { maxLength: 2 }),
  lateClassRule: sometimes(rule),
  undos: fc.nat(2),
});

const held = fc.constantFrom(...VALUES, ...VALUES, '0', false, '0E-8', 'other', undefined);
const state = fc.record({
  ...Object.fromEntries(['genusType', 'plan', 'tier', 'oldPlan', 'oldGenus'].map(field => [field, held])),
  active: fc.boolean(),
  paid: fc.boolean(),
});

export const levels = fc.array(level, { minLength: 1, maxLength: 4 });

// Few rules, mostly whitelists on one field, so that they meet each other and still leave calls to allow.
const onOneField = list('allow').map(whitelist => ({ ...whitelist, source: 'default' }));
const fewRules = fc.array(fc.oneof({ weight: 4, arbitrary: onOneField }, rule), { maxLength: 1 });
const plainLevel = fc.tuple(level, fewRules, fewRules).map(([{ method, inheritsAt }, classRules, stack]) => ({
  method: method && { ...method, stack },
  classRules,
  inheritsAt,
  patches: [],
}));

export const chains = fc.array(fc.oneof({ weight: 4, arbitrary: plainLevel }, level), { minLength: 3, maxLength: 5 });
export const states = fc.array(state, { minLength: 6, maxLength: 6 });
