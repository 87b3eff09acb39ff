// For the ORMs whose hooks work on the record itself, so that it has to change before the row does.
import { isMapOrSet, isObject, isPlainObject, tagOf } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import { shared } from '../core/shared.js';
import type { Fail } from '../core/text.js';

const underWay = shared('performing', new WeakMap<object, object>());

/**
 * Keeps a second call off a record, since undoing one would undo the other. It gives the function that lets go, which
 * may be called twice.
 */
export function claim(record: object, fail: Fail): () => void {
  if (underWay.has(record))
    fail('another call is still writing this very object. Await that one first, or load the record again.');
  const release = (): void => void (underWay.get(record) === release && underWay.delete(record));
  underWay.set(record, release);
  return release;
}

/**
 * Gives a function that puts these objects back as they are now, and the data inside them, however deep. It changes
 * them in place, so whoever holds a part of the record still does.
 *
 * @param standIns Gives the objects to keep in place of one that is met, or `undefined` to keep that if it is data.
 */
export function snapshotOf(roots: readonly object[], standIns: (met: object) => object[] | undefined): () => void {
  const kept = new Set(roots);
  const undoings: (() => void)[] = [];
  // The loop also visits what is added to the set meanwhile.
  for (const part of kept) {
    undoings.push(undoingOf(part));
    const inside: unknown[] = isMapOrSet(part) ? [...part.values()] : Object.values(part);
    for (const met of inside.filter(isObject)) {
      for (const next of standIns(met) ?? (isData(met) ? [met] : [])) kept.add(next);
    }
  }
  return () => undoings.forEach(undo => undo());
}

function isData(value: object): boolean {
  return isPlainObject(value) || Array.isArray(value) || isMapOrSet(value) || tagOf(value) === 'Date';
}

function undoingOf(part: object): () => void {
  if (tagOf(part) === 'Date') {
    const time = (part as Date).getTime();
    return () => void (part as Date).setTime(time);
  }
  if (isMapOrSet(part)) {
    // A subclass's own methods would track these as edits.
    const [{ clear }, put] = 'get' in part ? [Map.prototype, Map.prototype.set] : [Set.prototype, Set.prototype.add];
    const entries = [...part.entries()];
    return () => {
      clear.call(part);
      for (const entry of entries) Reflect.apply(put, part, entry);
    };
  }
  const fields = part as Fields;
  const before = new Map<string, unknown>(Object.entries(part));
  if (Array.isArray(part)) before.set('length', part.length);
  return () => {
    for (const name of Object.keys(part)) if (!before.has(name)) delete fields[name];
    for (const [name, value] of before) if (!Object.is(fields[name], value)) Reflect.set(part, name, value);
  };
}
