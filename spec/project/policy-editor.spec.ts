// What someone who writes a plain table sees, from TypeScript's own language service. A `‸` marks the cursor.
import ts from 'typescript';
import { ROOT } from '../support/compile';
import { editorOn } from '../support/editor';

const FILE = `${ROOT}/.cache/editor/policy.ts`;
const HEAD = `
  import { AllowedBy, policyFor, type Allowed, type PolicyRule } from 'allowed-for';
  import { verifyPolicy } from 'allowed-for/testing';
  import { perform } from 'allowed-for/typeorm';
  enum Plan { Free = 'free', Pro = 'pro' }
  interface Customer { verified: boolean; plan: Plan; lastOrder: Order | null }
  interface Order { status: 'draft' | 'paid' | 'shipped'; total: number; onHold: boolean | null; customer?: Customer }
  type Payment = { state: 'pending' } | { state: 'settled'; receipt: string };
  declare const order: Order;
  const forOrder = policyFor<Order>('Order');
  const orders = forOrder({ pay: true, ship: true });
  const moves = forOrder({ pay: { when: { status: 'draft' }, leadsTo: { status: 'paid' } }, ship: true });
  declare const rows: import('typeorm').Repository<Order>;
`;
const FIELDS = ['customer', 'onHold', 'status', 'total'];
const STATUSES = ['draft', 'paid', 'shipped'];
const ACTIONS = ['pay', 'ship'];
const without = (names, ...others) => names.filter(name => !others.includes(name));

describe.each([true, false])('with strict: %s', strict => {
  const files = new Map([[FILE, '']]);
  const editor = editorOn(files, { strict, target: ts.ScriptTarget.ES2022 });

  /** Opens the code, and gives the place of its cursor. */
  function open(code: string) {
    files.set(FILE, (HEAD + code).replace('‸', ''));
    return (HEAD + code).indexOf('‸');
  }
  const textAt = ({ start, length }) => files.get(FILE).slice(start, start + length);

  it.each([
    ['forOrder({ a: { when: { ‸ } } })', FIELDS],
    ['forOrder({ a: { unless: { sta‸ } } })', FIELDS],
    ["forOrder({ a: { when: { status: 'paid', ‸ } } })", without(FIELDS, 'status')],
    ["forOrder({ a: true, b: [{ when: { status: 'paid' } }, { unless: { ‸ } }] })", FIELDS],
    ['forOrder({ a: { when: { customer: { ‸ } } } })', ['lastOrder', 'plan', 'verified']],
    ['forOrder({ a: { when: { customer: { lastOrder: { ‸ } } } } })', FIELDS],
    ["forOrder({ a: { when: { status: 'paid' }, leadsTo: { ‸ } } })", FIELDS],
    ["policyFor<Payment>('Payment')({ a: { when: { ‸ } } })", ['receipt', 'state']],
    [
      'forOrder({ a: { when: order => order.total > 0 }, b: { when: { ‸ }, message: (_, order) => order.status } })',
      FIELDS,
    ],
    ["forOrder({ a: { when: order => order.total > 0 }, b: { when: { status: '‸' } } })", STATUSES],
    ['const rule = { when: { ‸ } } satisfies PolicyRule<Order>', FIELDS],
    ["forOrder({ a: { when: { status: '‸' } } })", STATUSES],
    ["forOrder({ a: { when: { status: 'pa‸' } } })", STATUSES],
    ["forOrder({ a: { when: { status: ['draft', '‸'] } } })", STATUSES],
    ["forOrder({ a: [{ when: { customer: { lastOrder: { status: '‸' } } } }] })", STATUSES],
    ["forOrder({ a: { when: { status: 'paid' }, leadsTo: { status: '‸' } } })", STATUSES],
    [
      'forOrder({ a: { ‸ } })',
      ['description', 'error', 'leadsTo', 'loose', 'message', 'optional', 'unless', 'when', 'whenAny'],
    ],
    ['forOrder({ a: { whenAny: [true, { ‸ }] } })', FIELDS],
    ["forOrder({ a: { whenAny: [true, { status: '‸' }] } })", STATUSES],
    ['forOrder({ a: { when: order => order.‸ } })', FIELDS],
    ['forOrder({ a: [{ when: { total: 1 }, message: (_, order) => order.‸ }] })', FIELDS],
    ['forOrder({ a: { when: { total: 1 }, error: (_, order) => order.‸ } })', FIELDS],
    ["if (orders.can(order, 'pay')) order.‸", FIELDS],
    ["orders.can(order, '‸')", ACTIONS],
    ["orders.assert(order, '‸')", ACTIONS],
    ["orders.whyNot(order, '‸')", ACTIONS],
    ["AllowedBy(orders, '‸')", ACTIONS],
    ["type Shippable = Allowed<typeof orders, '‸'>", ACTIONS],
    ["verifyPolicy(orders, (_: 'a') => order, { a: ['‸'] })", ACTIONS],
    ["perform(moves, '‸', rows, order)", ACTIONS],
    ["perform(moves, 'pay', rows, order, { ‸ })", FIELDS],
    ["perform(moves, 'pay', rows, order, { total: 1, ‸ })", without(FIELDS, 'total')],
    ["perform(moves, 'pay', rows, order, { customer: { ‸ } })", ['lastOrder', 'plan', 'verified']],
    ["perform(moves, 'pay', rows, order, { status: '‸' })", STATUSES],
    ["perform(moves, 'pay', rows, order).then(paid => paid.‸)", FIELDS],
  ])('%s completes', (code, expected) => {
    const { entries } = editor.getCompletionsAtPosition(FILE, open(code), {});
    expect(entries.map(({ name }) => name).sort()).toEqual(expected);
  });

  it.each([
    ["forOrder({ a: { when: { staus: 'paid' } } })", 'staus', "Did you mean to write 'status'?"],
    ["forOrder({ a: { when: { total: 1, staus: 'paid' } } })", 'staus', "Did you mean to write 'status'?"],
    ['forOrder({ a: [{ when: { total: 1 } }, { unless: { onHodl: true } }] })', 'onHodl', "to write 'onHold'?"],
    ['forOrder({ a: { when: { customer: { verifid: true } } } })', 'verifid', "Did you mean to write 'verified'?"],
    ["forOrder({ a: { when: { status: 'shiped' } } })", 'status', `Did you mean '"shipped"'?`],
    [
      "forOrder({ a: { when: { status: ['draft', 'shiped'] } } })",
      strict ? "'shiped'" : 'status',
      `Did you mean '"shipped"'?`,
    ],
    ["forOrder({ a: { when: { status: 'paid' }, leadsTo: { status: 'shiped' } } })", 'status', `'"shipped"'?`],
    ["forOrder({ a: { whenAny: [true, { staus: 'paid' }] } })", 'staus', "Did you mean to write 'status'?"],
    ['forOrder({ a: { when: { total: [] } } })', 'total', 'the list is empty'],
    ...(strict
      ? [['forOrder({ a: { when: { total: 1 as number | null } } })', 'total', 'it may be undefined or null']]
      : []),
    ["forOrder({ a: { when: { total: 1 }, mesage: 'No.' } })", 'mesage', "Did you mean to write 'message'?"],
    ['forOrder({ a: { unles: { total: 1 } } })', 'unles', "Did you mean to write 'unless'?"],
    ["forOrder({ a: { status: 'paid' } })", 'status', "'status' does not exist"],
    ['forOrder({ a: { when: order => order.totl > 0 } })', 'totl', "Did you mean 'total'?"],
    ["forOrder({ a: { when: order => order.total > 0 }, b: { when: { status: 'x' } } })", 'status', `Type '"x"'`],
    ["const rule = { when: { total: 1, staus: 'paid' } } as const; forOrder({ a: rule })", 'a', 'UnknownKey<"staus">'],
    ["orders.can(order, 'shpi')", "'shpi'", `'"pay" | "ship"'`],
    ["AllowedBy(orders, 'shpi')", "'shpi'", `'"pay" | "ship"'`],
    ["perform(moves, 'shpi', rows, order)", "'shpi'", `'"pay" | "ship"'`],
    ["perform(moves, 'pay', rows, order, { totl: 1 })", 'totl', "Did you mean to write 'total'?"],
    ["perform(moves, 'pay', rows, order, { status: 'draft' })", "{ status: 'draft' }", 'the action does not lead to'],
  ])('%s has one error, on %s', (code, word, text) => {
    open(code);
    const errors = editor.getSemanticDiagnostics(FILE);
    const shown = errors.map(error => [textAt(error), ts.flattenDiagnosticMessageText(error.messageText, '\n')]);
    expect(shown).toEqual([[word, expect.stringContaining(text)]]);
  });

  const RENAMED = `
    const kept = { when: { status: 'paid', customer: { verified: true } } } satisfies PolicyRule<Order>;
    forOrder({
      a: { when: { status: 'paid', customer: { verified: true } }, leadsTo: { status: 'shipped' } },
      b: [kept, { unless: { customer: { lastOrder: { status: ['draft'] } } } }, { when: order => !order.status }],
    });
    policyFor<Payment>('Payment')({ a: { when: { state: 'settled' } }, b: { unless: { receipt: null } } });`;

  it.each(['status', 'verified', 'customer', 'receipt'])('renaming %s renames it in every pattern', field => {
    open(RENAMED);
    const written = [...files.get(FILE).matchAll(new RegExp(`\\b${field}\\b`, 'g'))].map(({ index }) => index);
    for (const from of [written[0], written.at(-1)]) {
      const places = editor.findRenameLocations(FILE, from, false, false, {});
      expect(places.map(({ textSpan }) => textSpan.start).sort((a, b) => a - b)).toEqual(written);
    }
  });

  it("a rule's key shows its description", () => {
    const { documentation } = editor.getQuickInfoAtPosition(FILE, open('forOrder({ a: { unl‸ess: { total: 1 } } })'));
    expect(ts.displayPartsToString(documentation)).toMatch(/^A pattern of one field/);
  });
});
