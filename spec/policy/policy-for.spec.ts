import { AllowedFor, past, policyFor, rulesOf, transitionsOf } from 'allowed-for';
import { expectTypeError } from '../support/outcomes';
import { policyWith } from '../support/plain-orders';

const paid = { when: { status: 'paid' } };
const circular: any = { customer: {} };
circular.customer.order = circular;

it.each([
  [false, 'it has false in place of a rule. Put it inside { when }'],
  [undefined, 'it has undefined in place of a rule'],
  ['paid', "it has 'paid' in place of a rule. Write an object literal"],
  [AllowedFor('paid'), 'write a guard as a pattern'],
  [() => true, 'Put a predicate inside { when }'],
  [
    new (class Rule {
      when = { status: 'paid' };
    })(),
    'it has an object in place of a rule',
  ],
  [[true, paid], 'write true alone'],
  [[true], 'write true alone'],
  [[[paid]], 'one flat list'],
  [Array(1), 'it has undefined in place of a rule'],
  [[], 'its list of rules is empty'],
  [{}, 'has 0 of { when }, { unless } and { whenAny }'],
  [{ message: 'No.' }, 'has 0 of { when }'],
  [{ status: 'paid' }, "the unknown key 'status'. If that is a field, put it inside { when }"],
  [{ ...paid, onRefused() {} }, "the unknown key 'onRefused'"],
  [Object.defineProperty({}, 'when', { value: 'paid' }), "'when' is 'paid'"],
  [{ ...paid, constructor: 1 }, "the unknown key 'constructor'"],
  [{ ...paid, unless: { onHold: true } }, 'has 2 of { when }'],
  [{ when: true, whenAny: [true] }, 'has 2 of { when }'],
  [{ unless: false, whenAny: [true] }, 'has 2 of { when }'],
  [{ ...paid, unless: undefined }, "'unless' is undefined"],
  [{ when: undefined }, 'look for a circular import'],
  [{ when: null }, "'when' is null"],
  [{ when: 1 }, "'when' is 1"],
  [{ unless: undefined }, "'unless' is undefined"],
  [{ unless: '' }, "'unless' is ''"],
  [{ when: past() }, "'when' is an object"],
  [{ whenAny: undefined }, "'whenAny' is undefined"],
  [{ whenAny: paid.when }, "'whenAny' is an object"],
  [{ whenAny: [true, undefined] }, '{ whenAny } lists undefined'],
  [{ whenAny: Array(1) }, '{ whenAny } lists undefined'],
  [{ whenAny: [1] }, '{ whenAny } lists 1'],
  [{ whenAny: [() => true] }, '{ whenAny } lists a function'],
  [{ whenAny: [[paid.when]] }, '{ whenAny } lists an array'],
  [{ whenAny: [{}] }, 'whenAny is an empty pattern'],
  [{ whenAny: [true, { ownerId: undefined }] }, 'whenAny.ownerId is undefined'],
  [{ whenAny: [{ a: 1, b: { c: 2 } }] }, 'one item of { whenAny } has a and b.c'],
  [{ whenAny: [paid.when], leadsTo: { status: 'shipped' } }, '{ leadsTo } names status'],
  [{ when: true, leadsTo: { status: 'shipped' } }, '{ leadsTo } names status'],
  [{ unless: false, leadsTo: { status: 'shipped' } }, '{ leadsTo } names status'],
  [{ unless: true, leadsTo: { status: 'shipped' } }, '{ leadsTo } names status'],
  [{ when: { at: past() }, leadsTo: { at: null } }, '{ leadsTo } names at'],
  [{ when: { at: null }, leadsTo: { at: past() } }, '{ leadsTo } has no value for at'],
  [{ when: false, leadsTo: { status: undefined } }, 'leadsTo.status is undefined'],
  [{ when: { at: [past(), null] } }, 'when.at lists an object'],
  [{ when: { at: past } }, 'when.at is a function. Call it'],
  [{ when: [paid.when] }, "'when' is an array"],
  [{ when: {} }, 'when is an empty pattern'],
  [{ when: { customer: {} } }, 'when.customer is an empty pattern'],
  [{ ...paid, leadsTo: { status: [] } }, '{ leadsTo } has no value for status'],
  [{ unless: { a: 1, b: 2 } }, 'one { unless } has a and b, which could mean "either" or "both"'],
  [{ unless: { c: { a: 1, b: 2 } } }, 'one { unless } has c.a and c.b'],
  [{ when: { status: undefined } }, "when.status is undefined. If it is the caller's, load it first"],
  [{ when: { status: ['paid', undefined] } }, 'when.status lists undefined'],
  [{ when: { status: Array(1) } }, 'when.status lists undefined'],
  [{ when: { at: new Date() } }, 'when.at is an object. Only primitives can be compared'],
  [{ when: { at: new (class Status {})() } }, 'when.at is an object'],
  [{ when: { at: new Set([1]) } }, 'when.at is an object'],
  [{ when: { customer: [{ plan: 'pro' }] } }, 'when.customer lists an object'],
  [
    { when: { total: total => total > 0 } },
    'when.total is a function. Call it, or write a predicate in place of the whole pattern',
  ],
  [{ when: { 'customer.verified': true } }, "the key 'customer.verified', with a dot in it"],
  [{ when: { status: 'paid', [Symbol('x')]: 1 } }, 'when has Symbol(x) as a key'],
  [{ when: circular }, '{ when } is more than 32 levels deep, or contains itself'],
  [
    { ...paid, leadsTo: { state: 'shipped' } },
    '{ leadsTo } names state, but its rule has no { when } that lists values',
  ],
  [{ unless: { status: 'paid' }, leadsTo: { status: 'shipped' } }, '{ leadsTo } names status'],
  [{ when: () => true, leadsTo: { status: 'shipped' } }, '{ leadsTo } names status'],
  [{ when: { a: { b: 1 } }, leadsTo: { a: null } }, '{ leadsTo } names a,'],
  [{ ...paid, leadsTo: 'shipped' }, "'leadsTo' is 'shipped'"],
  [{ ...paid, leadsTo: { status: undefined } }, 'leadsTo.status is undefined'],
  [{ ...paid, description: 'it is paid' }, 'a pattern has { description }'],
  [{ when: () => true, description: '' }, "'description' is ''"],
  [{ when: () => true, description: 1 }, "'description' is 1"],
  [{ when: () => true, optional: true }, 'a predicate has { optional } or { loose }'],
  [{ unless: () => true, loose: true }, 'a predicate has { optional } or { loose }'],
  [{ ...paid, optional: 'yes' }, "'optional' is 'yes'"],
  [{ ...paid, error: RangeError }, 'not the class itself'],
  [[paid, { when: { status: 'draft' } }], 'no value of status passes each { when }. If you mean "or"'],
  [
    [
      [1, 2],
      [2, 3],
      [1, 3],
    ].map(f => ({ when: { a: { f } } })),
    'no value of a.f passes',
  ],
  [[{ when: { f: 1 } }, { when: { f: '1' } }], 'no value of f passes'],
  [[{ when: { a: { b: null } } }, { when: { a: null } }], 'no value of a passes'],
  [[{ when: { a: null } }, { when: { a: { b: null, c: 1 } }, optional: true }], 'no value of a passes'],
  [[{ when: { a: { b: null } } }, { when: { a: { b: { c: 1 } } } }], 'no value of a.b passes'],
  [[{ when: { a: 1 } }, { when: { a: { b: null } }, optional: true }], 'no value of a passes'],
])('%p is a TypeError at definition', (entry, problem) => {
  expectTypeError(() => policyWith(entry), 'Policy Order.run: ', problem);
});

it.each([
  [[{ when: { f: 1.5 }, loose: true }, { when: { f: '1.50' } }], { f: '1.50' }],
  [[{ when: { f: [1, 2] } }, { when: { f: [2, 3] } }], { f: 2 }],
  [[{ when: { f: 1 }, loose: true }, { when: { f: '1' } }], { f: '1' }],
  [
    [
      { when: { f: '1.0' }, loose: true },
      { when: { f: '1.00' }, loose: true },
    ],
    { f: 1 },
  ],
  [[{ when: { a: null } }, { when: { a: { b: null } }, optional: true }], { a: null }],
  [[{ when: { a: 1 } }, { when: { ab: { c: 1 } } }], { a: 1, ab: { c: 1 } }],
  [[{ unless: { a: null } }, { when: { a: { b: 1 } } }], { a: { b: 1 } }],
])('%j can all hold, as on %j', (entry, record) => {
  expect(policyWith(entry).can(record, 'run')).toBe(true);
});

it('a pattern may be used twice, have no prototype, and stand beside keys that are off', () => {
  const verified = Object.assign(Object.create(null), { verified: true });
  const off = { optional: false, loose: undefined, message: undefined, leadsTo: undefined, description: undefined };
  const policy = policyWith([
    { when: { buyer: verified, seller: verified }, ...off },
    { when: () => true, ...off },
  ]);
  expect(policy.can({ buyer: verified, seller: verified }, 'run')).toBe(true);
});

it('changing a pattern, a rule or a list later changes nothing, and they are not frozen', () => {
  const rule: any = { when: { status: ['paid'], customer: { plan: 'pro' } }, leadsTo: { status: ['shipped'] } };
  const list = [rule];
  const policy = policyWith(list);
  const before = JSON.stringify(rulesOf(policy, 'run'));
  rule.when.status[0] = 'draft';
  rule.when.customer.plan = 'free';
  rule.leadsTo.status.push('lost');
  rule.optional = true;
  list.push({ when: () => false });
  expect(JSON.stringify(rulesOf(policy, 'run'))).toBe(before);
  expect(transitionsOf(policy, { status: 'paid', customer: { plan: 'pro' } })).toEqual([
    { action: 'run', field: 'status', to: 'shipped' },
  ]);
});

it('the name, the options and the table are checked', () => {
  const define: any = policyFor;
  expectTypeError(() => define({ view: true }), "policyFor: the name is an object. Write policyFor('Order')({ ... })");
  expectTypeError(() => define('Order', { mising() {} }), "Policy Order: the option 'mising' is unknown");
  expectTypeError(() => define('Order')([]), 'Policy Order: the table is an array', 'true, a rule or a list of rules');
});
