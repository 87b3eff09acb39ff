// No decorator is compiled here, so one mode is enough. The matrix holds the other libraries to the same property.
import { find, updateMany } from 'mingo';
import { checkAgreement } from './agreement/check-agreement';
import { checkDrizzle } from './agreement/drizzle';
import { mongoLibrary } from './agreement/mongodb';
import { checkTypeOrm } from './agreement/typeorm';

function checkMingo() {
  let documents = [];
  return checkAgreement(
    mongoLibrary({
      replaceAll: given => (documents = given),
      find: query => find(documents, query).all(),
      updateMany: (query, change) => updateMany(documents, query, change),
    }),
  );
}

it.each([
  ['TypeORM', checkTypeOrm],
  ['Drizzle', checkDrizzle],
  ["mingo's MongoDB queries", checkMingo],
])('a filter and can agree on %s', async (_library, check) => {
  await check();
});
