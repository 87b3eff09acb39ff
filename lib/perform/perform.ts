// All that `perform` decides, whatever the ORM. An adapter only tells of its schema, and writes the row.
import type { AnyFunction } from '../core/decorator-types.js';
import { showKind } from '../core/results.js';
import { printable } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { verdictOnRecord } from '../policy/action.js';
import { filteringOf, rowRulesOf } from '../policy/criteria.js';
import type { ActionFiltering, RowRule } from '../policy/criteria.js';
import { failedAssertion } from '../rules/assertion.js';
import { createRefusal } from '../rules/call-not-allowed-error.js';
import type { Refusal } from '../rules/call-not-allowed-error.js';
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
  const verdict = verdictOnRecord(action, given);
  if (verdict) throw failedAssertion(verdict, carryOut);
  const record = given as object;

  function refusal(facts: Omit<Refusal, 'className' | 'member'>, advice: string, thrower: AnyFunction): Error {
    const { className, member, error } = action;
    return failedAssertion(
      { refusal: createRefusal({ ...facts, className, member }, [advice]), subject: record, error },
      thrower,
    );
  }

  function refuse(stray: Stray | undefined): void {
    if (stray) throw refusal(stray, 'The changes ask for that, and this action does not lead there.', refuse);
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
  if (!written) throw refusal({ reason: 'changed' }, CHANGED, carryOut);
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
