// All that `perform` decides, whatever the ORM. An adapter only tells of its schema, and writes the row.
import { printable, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { AnyFunction } from '../core/types.js';
import { refusalOfRecord } from '../policy/actions.js';
import { filteringOf, rowRulesOf } from '../policy/criteria.js';
import type { ActionFiltering, RowRule } from '../policy/criteria.js';
import { createRefusal } from '../rules/call-not-allowed-error.js';
import type { RefusalFacts } from '../rules/call-not-allowed-error.js';
import { failedAssertion } from '../rules/refusal.js';
import { changesIn } from './changes.js';
import { lifecycleOf, movedBy, overlap, pinOf, strayIn, valuesToWrite } from './lifecycle.js';
import type { Phase, Stray } from './lifecycle.js';
import { isKeyValue } from './store.js';
import type { Store } from './store.js';

export const LOCK_INSTEAD = 'Lock the row in a transaction, and then assert and save.';

const CHANGED =
  'No stored row matches it any more, so nothing was written. Load it again, and do not edit the fields that its rules read.';

export function taskOf(policy: unknown, action: unknown): ActionFiltering {
  return filteringOf('perform', policy, action, LOCK_INSTEAD);
}

/** @param storeOf It is called once the record has allowed the action. */
export async function carryOut(
  task: ActionFiltering,
  given: unknown,
  changes: unknown,
  storeOf: (record: object) => Store,
): Promise<object> {
  const { table, action, fail } = task;
  const [refusal, error] = refusalOfRecord(action, given);
  if (refusal) throw failedAssertion(refusal, given, error, carryOut);
  const record = given as object;

  function errorOn(facts: Omit<RefusalFacts, 'className' | 'member'>, advice: string, thrower: AnyFunction): Error {
    const { className, member } = action;
    return failedAssertion(createRefusal({ ...facts, className, member }, [advice]), record, action.error, thrower);
  }

  function refuse(stray: Stray | undefined): void {
    if (stray) throw errorOn(stray, 'The changes ask for that, and this action does not lead there.', refuse);
  }

  const pinsOf = (phases: Phase[]): RowRule[] => rowRulesOf(phases.map(pinOf), fail, LOCK_INSTEAD);

  const store = storeOf(record);
  checkKey(store, fail);
  const lifecycle = lifecycleOf(table, action, record, store);
  const asked = changesIn(changes, store, fail);
  refuse(strayIn(asked, lifecycle, record));
  const values = valuesToWrite(asked, lifecycle, store, fail);
  if (values.size === 0 && !store.hasEdits)
    fail('there is nothing to write. Pass some changes, give the action { leadsTo }, or call assert in its place.');

  const others = lifecycle.filter(phase => !phase.isNamed);
  const written = await store.write({
    rules: [...task.rules, ...pinsOf(lifecycle.filter(phase => phase.isNamed))],
    fail,
    values,
    checkApplied: applied => refuse(movedBy(applied, lifecycle)),
    rulesForWriting: columns => pinsOf(others.filter(phase => overlap(phase.columns, columns))),
  });
  if (!written) throw errorOn({ reason: 'changed' }, CHANGED, carryOut);
  return written;
}

function checkKey({ key }: Store, fail: Fail): void {
  if (key.size === 0) fail('the table has no primary key, by which to update one row. Give it one.');
  for (const [field, value] of key) {
    if (!isKeyValue(value))
      fail(
        `the record's ${printable(field)} is ${showKind(value)}, which is no primary key. Pass a record that was loaded with its key.`,
      );
  }
}
