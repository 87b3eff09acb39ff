// A decorator that is called on a plain function gives a new function, and leaves the first as it was.
import type { Method } from '../objects.js';
import { createDeclaration, declarationOf } from '../registry/declarations.js';
import { commitChange } from './change.js';
import type { Plan } from './member.js';
import { siteOf } from './site.js';

export function applyToFunction(name: string, plan: Plan, fn: Method): Method {
  const declaration = createDeclaration(fn.name, declarationOf(fn));
  const property = { value: fn };
  const change = plan({ declaration, property, position: declaration.position, ...siteOf(name, undefined, fn.name) });
  const wrapper = change.wrap?.(fn, 'value') ?? fn;
  // A wrapper with nothing to record, such as a hook, goes on standing for whatever it wraps.
  if (change.commit) commitChange(declaration, property, { value: wrapper }, change);
  return wrapper;
}
