// How a guard reads a dotted field. It is on the path of every such call, so what evaluate.ts says holds here too.
import type { Fields } from '../core/objects.js';
import { isPromise } from '../core/promises.js';
import { printable } from '../core/text.js';
import { unwrap } from './evaluate.js';
import type { Test } from './evaluate.js';
import { matcherOf } from './match.js';
import type { RuleOnField } from './rule.js';

export function compilePath(rule: RuleOnField): Test {
  const path = rule.source.path!;
  const passes = matcherOf(rule);
  return subject => {
    let held = subject;
    for (let index = 0; index < path.length; index++) {
      const next = unwrap((held as Fields | null | undefined)?.[path[index]], held);
      if (next === undefined && index > 0 && isPromise(held))
        return { rule, actual: undefined, advice: adviceOnPromise(path, index) };
      held = next;
    }
    const actual = unwrap(held, subject);
    return passes(actual) ? undefined : { rule, actual };
  };
}

function adviceOnPromise(path: readonly string[], steps: number): string {
  return `${printable(path.slice(0, steps).join('.'))} is a promise, which a path does not wait for. Keep the loaded object in a field, and name that.`;
}
