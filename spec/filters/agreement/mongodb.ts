// MongoDB's queries, for mingo here and for a real server in the matrix.
import { whereAllowed } from 'allowed-for/mongodb';
import { treeOf, type Filter } from './cases';
import type { Library } from './check-agreement';

function conditionOf({ field, operator, value }) {
  if (operator === 'raw') return { $or: [{ [field]: null }, { id: { $gt: 20 } }] };
  return { [field]: operator === 'null' ? null : operator === 'eq' ? value : { [`$${operator}`]: value } };
}

const queryOf = (filter?: Filter) => treeOf(filter, ['$and', '$or'], conditionOf);

export const mongoLibrary = ({ replaceAll, find, updateMany }): Library => ({
  hasRelations: true,
  hasAbsentFields: true,
  async store({ orders }) {
    await replaceAll(structuredClone(orders));
    return find({});
  },
  select: filter => find(queryOf(filter)),
  find: (policy, filter) => find(whereAllowed(policy, 'act', queryOf(filter))),
  update: (policy, filter, mark) => updateMany(whereAllowed(policy, 'act', queryOf(filter)), { $set: { mark } }),
  mayThrow: ({ rules }) =>
    rules.some(({ loose, values }) => loose && values.some(value => /number|boolean/.test(typeof value))) &&
    /Order.act: the rule .* it is loose/,
});
