// Both sorts of policy and a CASL ability with the same rules, asked about the same plain rows.
const PLAIN = `
  import { policyFor } from 'allowed-for';
  const patternOf = (field, values) => field.split('.').reduceRight((inner, step) => ({ [step]: inner }), values);
  const ruleOf = ([field, { $in, $nin }]) => ($in ? { when: patternOf(field, $in) } : { unless: patternOf(field, $nin) });
  const define = rules =>
    policyFor('Order')(
      Object.fromEntries(rules.map(({ action, conditions }) => [action, Object.entries(conditions).map(ruleOf)])),
    );
  const ask = (policy, row, action) => policy.can(row, action);`;

const GUARDS = `
  import { AllowedFor, DeniedFor, policyOf } from 'allowed-for';
  import { decorateMember } from 'allowed-for/wrap';
  const guardOf = ([field, { $in, $nin }]) => ($in ? AllowedFor($in, { field }) : DeniedFor($nin, { field }));
  function define(rules) {
    const order = Object.fromEntries(rules.map(({ action }) => [action, () => {}]));
    for (const { action, conditions } of rules) decorateMember(order, action, ...Object.entries(conditions).map(guardOf));
    return policyOf(order);
  }
  const ask = (policy, row, action) => policy.can(row, action);`;

// Detecting the subject with a constant is the fastest way to use CASL.
const CASL = `
  import { createMongoAbility } from '@casl/ability';
  const define = rules =>
    createMongoAbility(rules.map(rule => ({ ...rule, subject: 'Order' })), { detectSubjectType: () => 'Order' });
  const ask = (ability, row, action) => ability.can(action, row);`;

export const LIBRARIES = { policyFor: PLAIN, policyOf: GUARDS, CASL };

const CONDITIONS = {
  pay: { status: { $in: ['draft'] } },
  invoice: { status: { $in: ['paid', 'shipped'] } },
  cancel: { status: { $nin: ['shipped'] } },
  express: { status: { $in: ['paid'] }, plan: { $in: ['pro'] } },
  credit: { status: { $in: ['paid'] }, plan: { $in: ['pro'] }, 'customer.verified': { $in: [true] } },
};
const FOUR = ['pay', 'invoice', 'cancel', 'express'];

/**
 * `asked` are the actions that are asked in turn. `status` and `plan` are the values that the rows have in turn.
 * The engine keeps one copy of each short string that it parses, and compares those by address. With `isLoaded`, each
 * row has strings of its own, as from a database driver, and those have to be compared letter by letter.
 * `times` is how much faster than CASL each sort has to be, which is 3 unless it is given.
 */
export const QUESTIONS = {
  'One whitelist, allowed': { asked: ['invoice'], status: ['paid', 'shipped'] },
  'Two values of one field, on mixed rows with loaded strings': { asked: ['invoice'], isLoaded: true },
  'One denial, allowed': { asked: ['cancel'], status: ['draft', 'paid'] },
  'Two fields, allowed': { asked: ['express'], status: ['paid'], plan: ['pro'] },
  'Two fields and a nested one, allowed': {
    asked: ['credit'],
    status: ['paid'],
    plan: ['pro'],
    times: { policyFor: 4 },
  },
  'One whitelist, refused': { asked: ['pay'], status: ['paid', 'shipped'] },
  'Four actions in turn, on mixed rows': { asked: FOUR },
  'The same, among 10,000 actions': { asked: FOUR, actions: 10_000, versus: 'Four actions in turn, on mixed rows' },
};

export function policyProgram(library, question) {
  const { asked, status = ['draft', 'paid', 'shipped'], plan = ['free', 'pro'], actions = 0 } = question;
  return `
    ${LIBRARIES[library]}
    const json = JSON.parse(${JSON.stringify(JSON.stringify({ CONDITIONS, asked, status, plan }))});
    const rules = Object.entries(json.CONDITIONS).map(([action, conditions]) => ({ action, conditions }));
    const statuses = ['draft', 'paid', 'shipped'];

    // An app has other rules too, on rows of other shapes, and they share the library's code.
    for (let index = 0; index < 50; index++) {
      const field = 'field' + index;
      const other = define([...rules, { action: 'own', conditions: { [field]: { $in: [index] } } }]);
      const row = { [field]: index, status: statuses[index % 3], plan: 'pro', customer: { [field]: index, verified: true } };
      for (let i = 0; i < 500; i++) for (const action of ['own', ...Object.keys(json.CONDITIONS)]) ask(other, row, action);
    }

    const fillers = Array.from({ length: ${actions} - rules.length }, (_, index) => ({ ...rules[index % 4], action: 'filler' + index }));
    const subject = define([...fillers, ...rules]);
    const inTurn = (values, index) => values[index % values.length];
    const load = text => ${question.isLoaded ? 'Buffer.from(text).toString()' : 'text'};
    const rows = Array.from({ length: 1200 }, (_, id) => ({ id, status: load(inTurn(json.status, id)), plan: load(inTurn(json.plan, id >> 2)), customer: { verified: true } }));
    const actions = rows.map((_, index) => inTurn(json.asked, index));

    export const calls = rows.length;
    export function run() {
      let sum = 0;
      for (let i = 0; i < rows.length; i++) if (ask(subject, rows[i], actions[i])) sum += i;
      return sum;
    }`;
}

const PER_USER = {
  policyFor: `
    import { policyFor } from 'allowed-for';
    const make = user =>
      policyFor('Order')({
        view: { whenAny: [user.isAdmin, { ownerId: user.id }] },
        pay: [{ when: { ownerId: user.id } }, { when: { status: 'draft' }, leadsTo: { status: 'paid' } }],
        cancel: [{ when: { ownerId: user.id } }, { unless: { status: 'shipped' }, message: 'It has left.' }],
        ship: { when: { teamId: user.teams, status: 'paid' }, leadsTo: { status: 'shipped' } },
        refund: [{ when: user.isAdmin }, { when: { status: ['paid', 'shipped'] } }],
      });
    const ask = (policy, row, action) => policy.can(row, action);`,
  CASL: `
    import { AbilityBuilder, createMongoAbility } from '@casl/ability';
    function make(user) {
      const { can, build } = new AbilityBuilder(createMongoAbility);
      can('view', 'Order', user.isAdmin ? undefined : { ownerId: user.id });
      can('pay', 'Order', { ownerId: user.id, status: 'draft' });
      can('cancel', 'Order', { ownerId: user.id, status: { $ne: 'shipped' } });
      can('ship', 'Order', { teamId: { $in: user.teams }, status: 'paid' });
      if (user.isAdmin) can('refund', 'Order', { status: { $in: ['paid', 'shipped'] } });
      return build({ detectSubjectType: () => 'Order' });
    }
    const ask = (ability, row, action) => ability.can(action, row);`,
};

/** Each call makes five actions for one user, and asks about one of them, as a request does. */
export const perUserProgram = library => `
  ${PER_USER[library]}
  const statuses = ['draft', 'paid', 'shipped'];
  const actions = ['view', 'pay', 'cancel', 'ship', 'refund'];
  const users = Array.from({ length: 1000 }, (_, id) => ({ id, isAdmin: id % 7 === 0, teams: [id % 3, 5] }));
  const rows = users.map(({ id }) => ({ ownerId: id - (id % 2), teamId: id % 4, status: statuses[id % 3] }));

  export const calls = users.length;
  export function run() {
    let sum = 0;
    for (let i = 0; i < users.length; i++) if (ask(make(users[i]), rows[i], actions[i % 5])) sum += i;
    return sum;
  }`;
