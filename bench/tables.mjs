// One large table for the compiler to check.
import { times } from './programs.mjs';

const [ACTIONS, FIELDS, RELATIONS] = [200, 60, 10];
const FIELD_TYPES = ["'a' | 'b' | 'c' | 'd'", 'boolean | null', 'string | null', 'number', 'Date | null'];

/** Each entity has all the fields, and a relation to each of the others. */
const entity = name => `
  interface ${name} {
    ${times(FIELDS, index => `field${index}: ${FIELD_TYPES[index % FIELD_TYPES.length]};`).join('\n')}
    ${times(RELATIONS, index => `relation${index}: Related${index} | null;`).join('\n')}
    ${name === 'Order' ? '' : 'order: Order;'}
  }`;

/** The names that one action uses. No two actions have the same four, though single rules repeat. */
function namesIn(action) {
  const field = (type, turn) => `field${(turn % (FIELDS / FIELD_TYPES.length)) * FIELD_TYPES.length + type}`;
  const relation = `relation${action % RELATIONS}`;
  return { status: field(0, action), flag: field(1, action >> 1), code: field(2, action >> 2), relation };
}

const rulesOf = ({ status, flag, code, relation }) => `[
  { when: { ${status}: ['a', 'b'] }, leadsTo: { ${status}: 'c' }, message: 'Not now.' },
  { unless: { ${code}: null } },
  { when: { ${relation}: { ${flag}: true } } },
]`;

/** What follows the table, by the name of the row. */
export const TABLES = {
  '200 actions, on 60 fields and 10 cyclic relations': { use: () => '' },
  'The same, with a `can` and an `assert` for each action': {
    use: action => `
      export function use${action}(order: Order | null) {
        return orders.can(order, 'action${action}') ? order?.field3 : orders.assert(order, 'action${action}').field3;
      }`,
  },
};

export const tableProgram = ({ use }) => `
  import { policyFor } from 'allowed-for';
  ${['Order', ...times(RELATIONS, index => `Related${index}`)].map(entity).join('')}
  export const orders = policyFor<Order>('Order')({
    ${times(ACTIONS, action => `action${action}: ${rulesOf(namesIn(action))},`).join('\n')}
  });
  ${times(ACTIONS, use).join('')}`;
