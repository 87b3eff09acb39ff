// What the manual says of a plan. It shares no code with the library.
//
// A method is a list of layers from the top down, all of which must hold. A layer is `{ stack, classRules }`.
// A layer that an override has kept stands among its class's rules, as `{ kind: 'kept', layer }`.
// A rule on a class has the `depth` of that class.
import { SOURCES } from './plans';

const labelOf = rule => rule.flag ?? SOURCES[rule.source]?.label;
const whitelistsOn = (rules, label) => rules.filter(rule => rule.kind === 'allow' && labelOf(rule) === label);

const isNearest = (rule, rules) => whitelistsOn(rules, labelOf(rule)).every(other => other.depth <= rule.depth);

function rulesOf({ stack, classRules }) {
  if (stack[0]?.kind === 'always') return [];
  const decides = rule => isNearest(rule, classRules) && whitelistsOn(stack, labelOf(rule)).length === 0;
  return [...classRules.filter(rule => rule.kind !== 'allow' || decides(rule)), ...stack];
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

/** What `@InheritGuards()` puts among a class's rules, as they apply to `run` or, with no versions, to a new method. */
function inheritedFrom(versions, classRules) {
  const waiver = versions.findIndex(version => version.some(layer => layer.stack[0]?.kind === 'always'));
  const layers = (waiver < 0 ? versions : versions.slice(0, waiver + 1)).toReversed().flat();
  const kept = layers.flatMap(withoutNesting);
  const isReplaced = rule =>
    rule.kind === 'allow' &&
    (!isNearest(rule, classRules) ||
      whitelistsOn(kept, labelOf(rule)).some(other => [undefined, rule.depth].includes(other.depth)));
  const reaching = waiver < 0 ? classRules.filter(rule => !kept.includes(rule) && !isReplaced(rule)) : [];
  return [...reaching, ...(kept.length > 0 ? layers.map(layer => ({ kind: 'kept', layer })) : [])];
}

/** `versions` has `run` as each class up to here has it, nearest first, and `classRules` those of all these classes. */
export const ROOT = { inspected: [], viaSuper: [], versions: [], classRules: [] };

export const hasGuards = ({ versions, classRules }) =>
  classRules.length > 0 || versions.flat().flatMap(withoutNesting).length > 0;

/** The layers of a level's `run`: those that inspection shows, and those that its body reaches through `super`. */
export function predict(parent, plan) {
  const { method, inheritsAt, mixin, patches, undos } = plan;
  const onClass = rule => rule && { ...rule, depth: parent.versions.length };
  const [classRules, lateClassRule] = [plan.classRules.map(onClass), onClass(plan.lateClassRule)];
  const inherited = inheritsAt === null ? [] : inheritedFrom(method ? parent.versions : [], parent.classRules);
  const declared = { stack: method?.stack ?? [], classRules: classRules.toSpliced(inheritsAt, 0, ...inherited) };
  // The class's rules above the decorator have yet to replace those that it brings.
  const atInherit = { ...declared, classRules: declared.classRules.slice(inheritsAt) };
  const mixed = mixin && { stack: mixin.stack, classRules: mixin.classRules.map(rule => ({ ...rule, depth: -1 })) };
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
    inherited: method && inherited[0] && (inherited.at(-1).kind === 'kept' ? 'keptRules' : 'inheritedClassRules'),
    viaSuper: mixed ? [] : method ? reachesSuper : parent.viaSuper,
    refusedUndos: lateClassRule ? undone : 0,
    isMistake: [atInherit, declared, mixed, afterMixin, ...patched].some(layer => layer && joinsTwoReaders(layer)),
  };
}
