// The ways to write one check. Each variant is source text for a method `work`:
//   head: code before the classes      decorators: what stands on the method      check: its first statement
//   versus: the variant that does the same by hand      most: the target, as a ratio to that one, with 50 classes
//   inherited: what stands on the method that it overrides
// `call` replaces the measured expression. `refused` variants are measured on objects that the check refuses.
//
// The `if` for a denial also refuses a value that is no string, since `@DeniedFor` has to refuse `null` and objects.
// A `bare wrapper` is the least that any decorator could do for its check.
const ours = `
  import { AllowedBy, AllowedFor, AllowedWhen, DeniedFor, InheritGuards, canCall, observeRefusals, policyFor } from 'allowed-for';
  import * as wrap from 'allowed-for/wrap';`;
const refuse = "throw new Error('refused');";
const check = `if (this.genusType !== 'typeB') ${refuse}`;
const denial = `const v = this.genusType; if (v === 'typeA' || typeof v !== 'string') ${refuse}`;
const EIGHT = ['t1', 't2', 't3', 't4', 't5', 't6', 't7', 'typeB'].map(value => `'${value}'`);
const CATCH = 'attempt(o, i)';
const attempt = 'function attempt(o, i) { try { return o.work(i); } catch (error) { return error ? 1 : 0; } }';
const listOf = length =>
  `const ForMany = AllowedFor(Array.from({ length: ${length} }, (_, i) => i === ${length - 1} ? 'typeB' : 't' + i));`;

const policy = "const policy = policyFor('Record')({ work: { when: { genusType: 'typeB' } } });";

const guard = (versus, most, decorators, head = '') => ({ versus, most, decorators, head: ours + head });
const onField = field => guard('if', 1.15, `@AllowedFor('paid', { field: '${field}' })`);
const peer = (head, decorators, rest) => ({ versus: 'if', legacyOnly: true, isPeer: true, head, decorators, ...rest });

// The least that any decorator can do, to tell the engine's share of a cost from ours.
const bare = (versus, test, decorators) => ({
  versus,
  legacyOnly: true,
  decorators,
  head: `${attempt}
    const Bare = (field, value, field2, value2) => (target, key, descriptor) => {
      const method = descriptor.value;
      descriptor.value = function wrapper(...args) { ${test} return Reflect.apply(method, this, args); };
    };`,
});

// All guards share their code, so V8 optimises it for every kind of guard that the process has run.
const otherGuards = `
  class Other {
    level = 1; kind = () => 'a'; parent = { status: 'open' }; genusType = 'typeA';
    @AllowedFor(1, 2, { field: 'level' }) byNumber() {}
    @AllowedFor('a', { field: 'kind' }) bySignal() {}
    @AllowedFor('open', { field: 'parent', read: o => o.parent.status }) byReader() {}
    @DeniedFor('typeB') @AllowedWhen(o => o.level > 0, 'it has a level') stacked() {}
    @AllowedFor('typeA') get size() { return 1; }
    @AllowedFor('typeB', { onRefused: () => 0 }) refused() {}
  }
  for (let i = 0, o = new Other(); i < 20_000; i++) {
    o.byNumber(); o.bySignal(); o.byReader(); o.stacked(); o.size; o.refused();
  }`;

export const VARIANTS = {
  if: { check },
  'if, denial': { check: denial },
  'if, denial and whitelist': { check: `${denial} ${check}` },
  'if, 8 values': {
    check: `const v = this.genusType; if (${EIGHT.map(value => `v !== ${value}`).join(' && ')}) ${refuse}`,
  },

  '@AllowedFor': guard('if', 1.15, "@AllowedFor('typeB')"),
  '@AllowedFor, read': guard('if', 1.3, "@AllowedFor('paid', { field: 'status', read: o => o.status })"),
  '@AllowedFor, message and error': guard(
    'if',
    1.3,
    "@AllowedFor('typeB', { message: () => 'Not now.', error: () => new Error('refused') })",
  ),
  '@AllowedFor, path': {
    ...guard('if', undefined, "@AllowedFor('paid', { field: 'self.status' })"),
    members: 'self = this;',
  },
  '@AllowedBy': guard('if', 1.3, "@AllowedBy(policy, 'work')", policy),
  '@AllowedBy, arg': {
    ...guard('if', undefined, "@AllowedBy(policy, 'work', { arg: 1 })", policy),
    call: 'o.work(i, o)',
  },
  '@AllowedFor, observed': guard('if', 1.3, "@AllowedFor('typeB')", 'observeRefusals(() => {});'),
  '@AllowedFor, 8 values': guard('if, 8 values', 1.3, `@AllowedFor(${EIGHT})`),
  '@AllowedFor, 8 values stacked': guard(
    'if, 8 values',
    1.3,
    `@AllowedFor(${EIGHT.slice(0, 4)}) @AllowedFor(${EIGHT.slice(4)})`,
  ),
  '@AllowedFor on the class': { ...guard('if', 1.3), classDecorators: "@AllowedFor('typeB')" },
  '@AllowedFor on the class, read': {
    ...guard('if', 1.8),
    classDecorators: "@AllowedFor('paid', { field: 'status', read: o => o.status })",
  },
  '@InheritGuards': {
    ...guard('@AllowedFor', 1.1),
    classDecorators: '@InheritGuards()',
    inherited: "@AllowedFor('typeB')",
  },
  '@InheritGuards, narrowed': {
    ...guard('@DeniedFor over @AllowedFor', 1.1, "@AllowedFor('typeB')"),
    classDecorators: '@InheritGuards()',
    inherited: "@DeniedFor('typeA')",
  },
  '@DeniedFor': guard('if, denial', 1.3, "@DeniedFor('typeA')"),
  '@DeniedFor, a boolean': guard(
    'if, denial',
    undefined,
    "@DeniedFor(true, { field: 'isHeld', read: o => o.genusType === 'typeA' })",
  ),
  // The field holds another type than `true`, so each call has to see whether that spells it.
  '@DeniedFor, a boolean against a string': guard('if, denial', undefined, "@DeniedFor('typeA', true)"),
  '@DeniedFor over @AllowedFor': guard('if, denial and whitelist', 1.3, "@DeniedFor('typeA') @AllowedFor('typeB')"),
  '@AllowedWhen': guard('if', undefined, "@AllowedWhen(o => o.genusType === 'typeB', 'it is typeB')"),
  '@AllowedFor, beside other guards': guard('if', undefined, "@AllowedFor('typeB')", otherGuards),
  '@AllowedFor, status': onField('status'),
  '@AllowedFor, state': onField('state'),
  '@AllowedFor, type': onField('type'),
  '@AllowedFor, kind': onField('kind'),
  '@AllowedFor, another field': { ...onField('phase'), most: 4.5, beatsPeers: true },
  '@AllowedFor, two fields': {
    ...guard('if', 8, "@AllowedFor('paid', { field: 'status' }) @AllowedFor('pro', { field: 'plan' })"),
    beatsPeers: true,
  },
  'bare wrapper, field': bare('if', `if (this[field] !== value) ${refuse}`, "@Bare('status', 'paid')"),
  'bare wrapper, two fields': bare(
    'if',
    `if (this[field] !== value || this[field2] !== value2) ${refuse}`,
    "@Bare('status', 'paid', 'plan', 'pro')",
  ),
  '@AllowedFor, 100 values': guard('if', undefined, '@ForMany', listOf(100)),
  '@AllowedFor, 100,000 values': guard('@AllowedFor, 100 values', 1.5, '@ForMany', listOf(100_000)),
  beforeCall: guard(
    'if',
    1.6,
    '@Checked',
    `const Checked = wrap.beforeCall(self => { ${check.replace('this', 'self')} });`,
  ),
  wrapMethod: guard(
    'if',
    1.6,
    '@Checked',
    `const Checked = wrap.wrapMethod(method => function (...args) { ${check} return method.apply(this, args); });`,
  ),

  'Reflect.getMetadata wrapper': peer(
    `import 'reflect-metadata';
     const Allowed = (...values) => (target, key, descriptor) => {
       Reflect.defineMetadata('allowed', values, target, key);
       const method = descriptor.value;
       descriptor.value = function (...args) {
         if (!Reflect.getMetadata('allowed', target, key).includes(this.genusType)) ${refuse}
         return method.apply(this, args);
       };
     };`,
    "@Allowed('typeB')",
  ),
  'core-decorators': peer(
    `import { decorate } from 'core-decorators';
     const checked = method => function (...args) { ${check} return method.apply(this, args); };`,
    '@decorate(checked)',
  ),
  'lodash-decorators': peer(
    `import { Flow } from 'lodash-decorators';
     function checked(x) { ${check} return x; }`,
    '@Flow(checked)',
  ),
  // Its `before` makes every method async, so each call is awaited.
  'utils-decorators': peer("import { before } from 'utils-decorators';", "@before({ func: 'checked' })", {
    members: `checked() { ${check} }`,
    call: 'await o.work(i)',
  }),
  aspectjs: peer(
    `import { AnnotationFactory, AnnotationKind } from '@aspectjs/common';
     import { Aspect, Before, getWeaver, on } from '@aspectjs/core';
     const Checked = new AnnotationFactory('bench').create(AnnotationKind.METHOD, 'Checked', function Checked() {});
     @Aspect() class Checks {
       @Before(on.methods.withAnnotations(Checked)) check(context) { ${check.replace('this', 'context.instance')} }
     }
     getWeaver().enable(new Checks());`,
    '@Checked()',
  ),
  CASL: peer(
    `import { createMongoAbility } from '@casl/ability';
     const rules = [{ action: 'work', subject: 'Record', conditions: { genusType: 'typeB' } }];
     const ability = createMongoAbility(rules, { detectSubjectType: () => 'Record' });`,
    '',
    { check: `if (!ability.can('work', this)) ${refuse}` },
  ),

  throw: { check, refused: true, head: attempt, call: CATCH },
  // It captures three stacks: its own twice, and that of its cause.
  refusal: { ...guard('throw', 6, "@AllowedFor('typeB')", attempt), refused: true, call: CATCH },
  'bare wrapper, trimmed stack': {
    ...bare(
      'throw',
      `if (this.genusType !== value) {
         const error = new Error('refused');
         Error.captureStackTrace(error, wrapper);
         throw error;
       }`,
      "@Bare('genusType', 'typeB')",
    ),
    refused: true,
    call: CATCH,
  },
  'refused canCall': {
    ...guard('refusal', 1 / 50, "@AllowedFor('typeB')"),
    refused: true,
    call: "canCall(o, 'work') ? 0 : 1",
  },
};
