// What the manual says of a plan. It shares no code with the library.
//
// A method is a list of layers from the top down, all of which must hold. A layer is `{ stack, classRules }`.
import { SOURCES } from './plans';

const labelOf = rule => rule.flag ?? SOURCES[rule.source]?.label;
const whitelistsOn = (rules, label) => rules.filter(rule => rule.kind === 'allow' && labelOf(rule) === label);

function rulesOf({ stack, classRules }) {
  if (stack[0]?.kind === 'always') return [];
  const kept = classRules.filter(rule => rule.kind !== 'allow' || whitelistsOn(stack, labelOf(rule)).length === 0);
  return [...kept, ...stack];
}

function joinsTwoReaders(layer) {
  const rules = rulesOf(layer);
  return rules.some(rule => new Set(whitelistsOn(rules, labelOf(rule)).map(each => each.source)).size > 1);
}

function refusedBy(layer, fields) {
  const rules = rulesOf(layer);
  const valueFor = ({ source }) => fields[source === 'default' ? 'genusType' : source];
  const lists = rule => rule.values.includes(rule.loose && valueFor(rule) === '0' ? 0 : valueFor(rule));
  const refusing = rules.find(rule => {
    if (rule.kind === 'allow') return !whitelistsOn(rules, labelOf(rule)).some(lists);
    if (rule.kind === 'deny') return valueFor(rule) === undefined || valueFor(rule) === null || lists(rule);
    return rule.kind === 'when' && !fields[rule.flag];
  });
  return refusing && labelOf(refusing);
}

/** The label of the first rule that refuses, if any does. */
export const firstRefusal = (layers, fields) => layers.map(layer => refusedBy(layer, fields)).find(Boolean);

export const ROOT = { inspected: [], viaSuper: [] };

/** The layers of a level's `run`: those that inspection shows, and those that its body reaches through `super`. */
export function predict(parent, { method, classRules, mixin, patches, lateClassRule, undos }) {
  const declared = { stack: method?.stack ?? [], classRules };
  const mixed = mixin && { stack: mixin.stack, classRules: mixin.classRules };
  const patched = patches.map(stack => ({ stack, classRules: [] })).reverse();
  const afterMixin = mixed && { stack: [], classRules: [] };

  if (lateClassRule) {
    // It covers `run` as the class now has it, and `other` in a class that was written without `run`.
    const covered = [patched[0] ?? afterMixin ?? declared, ...(method ? [] : [declared])];
    for (const layer of new Set(covered)) layer.classRules = [lateClassRule, ...layer.classRules];
  }

  const undone = Math.min(undos, patched.length);
  const kept = lateClassRule ? patched : patched.slice(undone);
  const own = mixed ? [afterMixin, mixed] : method ? [declared] : parent.inspected;
  const reachesSuper = method?.callsSuper ? [...parent.inspected, ...parent.viaSuper] : [];
  return {
    inspected: [...kept, ...own],
    viaSuper: mixed ? [] : method ? reachesSuper : parent.viaSuper,
    refusedUndos: lateClassRule ? undone : 0,
    isMistake: [declared, mixed, afterMixin, ...patched].some(layer => layer && joinsTwoReaders(layer)),
  };
}
