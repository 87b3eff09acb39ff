// How a pattern reads a record, which may be anything that a client has sent. A guard's path takes whatever it meets
// for an object without the field, and under `optional` that would pass.
//
// It is on the path of every question, so what lib/rules/evaluate.ts says about that holds here too.
import { hasOwn } from '../../core/objects.js';
import { showKind } from '../../core/results.js';
import { printable } from '../../core/text.js';
import { readerOf, unwrap } from '../../rules/evaluate.js';
import type { Reader } from '../../rules/evaluate.js';
import { failAt } from '../../rules/refusal.js';
import type { Place } from '../../rules/refusal.js';
import { isRecord } from '../../rules/values.js';

/** Gives what is at the end of the path. It throws if something on the way is neither an object nor nullish. */
export function followerOf(path: readonly string[], isOptional: boolean, place: Place): Reader {
  const read = readerAt(path, 0, place);
  return isOptional ? record => unwrap(read(record), record) ?? null : read;
}

function readerAt(path: readonly string[], index: number, place: Place): Reader {
  const read = readerOfStep(path[index]);
  if (index === path.length - 1) return index === 0 ? read : object => unwrap(read(object), object);
  const readRest = readerAt(path, index + 1, place);
  return object => {
    const held = unwrap(read(object), object);
    if (held === undefined || held === null) return undefined;
    return isRecord(held) ? readRest(held) : failOnTheWay(path, index, held, place);
  };
}

/** Every object inherits a `constructor`, which must not pass for a column of that name. */
function readerOfStep(field: string): Reader {
  const read = readerOf(field);
  return field in Object.prototype ? object => (hasOwn(object as object, field) ? read(object) : undefined) : read;
}

function failOnTheWay(path: readonly string[], index: number, held: unknown, place: Place): never {
  const [reached, wanted] = [path.slice(0, index + 1), path].map(steps => printable(steps.join('.')));
  const problem = `${reached} is ${showKind(held)}, but the rule on ${wanted} needs one loaded object there. Load that object into the field, or use a predicate.`;
  return failAt(place, held, problem);
}
