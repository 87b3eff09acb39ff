// What the manual says of a plan. It shares no code with the library.
//
// A method is a list of layers from the top down, all of which must hold. A layer is `{ stack, classRules }`.
// A layer that an override has kept stands among its class's rules, as `{ kind: 'kept', layer }`.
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

/** The other spellings of 0 that a rule counts as that. */
function zeroesOf({ kind, loose }) {
  if (kind === 'deny') return loose === false ? [] : ['0', false, '0E-8'];
  return loose ? ['0', false] : [];
}

function refusedBy(layer, fields) {
  const rules = rulesOf(layer);
  const valueFor = ({ source }) => fields[source === 'default' ? 'genusType' : source];
  const lists = rule => rule.values.includes(zeroesOf(rule).includes(valueFor(rule)) ? 0 : valueFor(rule));
  const refuses = rule => {
    if (rule.kind === 'allow') return !whitelistsOn(rules, labelOf(rule)).some(lists);
    if (rule.kind === 'deny') return valueFor(rule) === undefined || valueFor(rule) === null || lists(rule);
    return rule.kind === 'when' && !fields[rule.flag];
  };
  const refusalBy = rule => (rule.kind === 'kept' ? refusedBy(rule.layer, fields) : refuses(rule) && labelOf(rule));
  return rules.map(refusalBy).find(Boolean);
}

/** The label of the first rule that refuses, if any does. */
export const firstRefusal = (layers, fields) => layers.map(layer => refusedBy(layer, fields)).find(Boolean);

const withoutNesting = layer =>
  rulesOf(layer).flatMap(rule => (rule.kind === 'kept' ? withoutNesting(rule.layer) : labelOf(rule) ? rule : []));

const without = (layer, labels) => ({
  stack: rulesOf(layer)
    .filter(rule => !labels.includes(labelOf(rule)))
    .map(rule => (rule.kind === 'kept' ? { ...rule, layer: without(rule.layer, labels) } : rule)),
  classRules: [],
});

/** What `@InheritGuards()` puts among a class's rules, as they apply to `run` or, with no versions, to a new method. */
function inheritedFrom(versions, classRules) {
  let layers = [];
  let isOptedOut = false;
  for (const version of versions) {
    if (isOptedOut) break;
    const labels = layers.flatMap(withoutNesting).map(labelOf);
    layers = [...version.map(layer => without(layer, labels)), ...layers];
    isOptedOut = version.some(layer => layer.stack[0]?.kind === 'always');
  }
  if (layers.flatMap(withoutNesting).length > 0) return layers.map(layer => ({ kind: 'kept', layer }));
  return isOptedOut ? [] : classRules;
}

/** `versions` has `run` as each class up to here has it, nearest first, and `classRules` those of all these classes. */
export const ROOT = { inspected: [], viaSuper: [], versions: [], classRules: [] };

export const hasGuards = ({ versions, classRules }) =>
  classRules.length > 0 || versions.flat().flatMap(withoutNesting).length > 0;

/** The layers of a level's `run`: those that inspection shows, and those that its body reaches through `super`. */
export function predict(parent, { method, classRules, inheritsAt, mixin, patches, lateClassRule, undos }) {
  const inherited = inheritsAt === null ? [] : inheritedFrom(method ? parent.versions : [], parent.classRules);
  const declared = { stack: method?.stack ?? [], classRules: classRules.toSpliced(inheritsAt, 0, ...inherited) };
  const mixed = mixin && { stack: mixin.stack, classRules: mixin.classRules };
  const patched = patches.map(stack => ({ stack, classRules: [] })).reverse();
  const afterMixin = mixed && { stack: [], classRules: [] };

  if (lateClassRule) {
    // It covers `run` as the class now has it, and the other method of a class that was written without `run`.
    const covered = [patched[0] ?? afterMixin ?? declared, ...(method ? [] : [declared])];
    for (const layer of new Set(covered)) layer.classRules = [lateClassRule, ...layer.classRules];
  }

  const undone = Math.min(undos, patched.length);
  const kept = lateClassRule ? patched : patched.slice(undone);
  const own = mixed ? [afterMixin, mixed] : method ? [declared] : parent.inspected;
  const reachesSuper = method?.callsSuper ? [...parent.inspected, ...parent.viaSuper] : [];
  return {
    inspected: [...kept, ...own],
    versions: [[...kept, ...own], ...parent.versions],
    classRules: [...parent.classRules, ...(lateClassRule ? [lateClassRule] : []), ...classRules],
    inherited: method && inherited[0] && (inherited[0].kind === 'kept' ? 'keptRules' : 'inheritedClassRules'),
    viaSuper: mixed ? [] : method ? reachesSuper : parent.viaSuper,
    refusedUndos: lateClassRule ? undone : 0,
    isMistake: [declared, mixed, afterMixin, ...patched].some(layer => layer && joinsTwoReaders(layer)),
  };
}
