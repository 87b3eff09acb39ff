// What the result looks like. The agreement spec runs it, and the matrix does so on a real server.
import { whereAllowed } from 'allowed-for/mongodb';
import { expectTypeError } from '../support/outcomes';
import { having } from './policies';

const paid = having({ when: { status: 'paid' } });
const PAID = { status: { $in: ['paid'] } };

it.each([
  [{ when: { f: null } }, { f: { $in: [null], $exists: true } }],
  [{ when: { f: ['a', null] }, optional: true }, { f: { $in: ['a', null] } }],
  [{ unless: { f: true } }, { f: { $nin: [true], $exists: true } }],
  [{ unless: { f: true }, optional: true }, { f: { $nin: [true] } }],
  [{ unless: { f: null } }, { f: { $nin: [null] } }],
  [{ when: { a: { b$: '$c' } }, loose: true }, { 'a.b$': { $in: ['$c'] } }],
])('%j', (rule, condition) => {
  expect(whereAllowed(having(rule), 'act')).toStrictEqual({ $and: [condition] });
});

it("keeps the caller's fields at the top, and their $and inside ours", () => {
  const filter = Object.freeze({ status: 'draft', $text: { $search: 'a' }, $and: Object.freeze([{ level: 1 }]) });
  expect(whereAllowed(paid, 'act', filter)).toStrictEqual({ ...filter, $and: [{ $and: [{ level: 1 }] }, PAID] });
});

it('an action with no rule gives a copy of the filter, since MongoDB rejects an empty $and', () => {
  const filter = { _id: 1 };
  expect(whereAllowed(having(), 'act', filter)).toStrictEqual(filter);
  expect(whereAllowed(having(), 'act', filter)).not.toBe(filter);
});

it.each([
  [{ unless: { level: 0 }, loose: true }, 'it is loose'],
  [{ when: { $comment: 'a' } }, 'MongoDB takes its field for an operator'],
  [{ when: { customer: { $ne: 'a' } } }, 'MongoDB takes its field for an operator'],
])('%j is a TypeError', (rule, problem) => {
  expectTypeError(() => whereAllowed(having(rule), 'act'), 'Policy Order.act: the rule', problem);
});

it.each([[null], ['an id'], [[{ id: 1 }]], [new Date()], [new Map([['id', 1]])]])(
  'the filter %p is a TypeError',
  (filter: any) => {
    expectTypeError(
      () => whereAllowed(paid, 'act', filter),
      'Policy Order.act: the filter is',
      'not an object literal',
    );
  },
);

it('names itself when it gets no policy', () => {
  expectTypeError(() => whereAllowed(undefined as any, 'act'), 'whereAllowed: it was given undefined');
});
