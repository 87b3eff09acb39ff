// The judge is tsc: standard decorators compiled natively, and run through standard() with the flag on and off.
// Where the flag forces a difference, docs/compat.md lists it and spec/compat/differences.legacy.spec.ts has a test.
import { adapted, classSource, groupsOf, memberSource, natively, sampleClasses } from './differential/classes';
import { compileAndRun, describe as show, KEYS, plainFunctionFor, wrapped } from './differential/observe';

const makeDecorators = log => (behaviour, id) => (value, context) => {
  const { kind, metadata, access, addInitializer, ...traits } = context;
  log(id, kind, show(value), show(traits), Object.keys(access ?? {}).sort(), typeof addInitializer);
  const init = function (this, first) {
    log(id, 'init', first, typeof this);
    return `${id}(${first})`;
  };

  if (behaviour === 'metadata') metadata[id.split('#')[0].replace(/C\d+/, 'C')] = id;
  if (behaviour === 'initializer') {
    addInitializer(function (this) {
      log(
        id,
        'initializer',
        typeof this,
        kind === 'field' || kind === 'accessor' ? [access.has(this), access.get(this)] : [],
      );
    });
  }
  if (behaviour === 'function') return plainFunctionFor(value, id);
  if (behaviour === 'subclass') return { [id]: class extends value {} }[id];
  if (behaviour === 'init' && kind === 'accessor') return { init };
  if (behaviour === 'replace' || behaviour === 'init') {
    if (kind === 'field') return init;
    return kind === 'accessor'
      ? { get: wrapped(value.get, id), set: wrapped(value.set, id), init }
      : wrapped(value, id);
  }
};

function sourceOf(type, index, useShim) {
  const decorate = (stack, id, adapter, mayStack) => {
    const groups = groupsOf(
      stack.map(each => ({ ...each, split: each.split && mayStack })),
      id,
    );
    return useShim ? adapted(adapter, groups) : natively(groups);
  };
  const members = type.members.map((member, position) => {
    const id = `C${index}.${position}`;
    const adapter = member.kind === 'pair' ? 'standard.getter' : 'standard';
    return memberSource(member, position, id, decorate(member.stack, id, adapter, !member.isStatic));
  });
  const decorators =
    decorate(type.stack, `C${index}`, 'standard', false) ||
    (useShim && type.members.some(member => member.stack.length > 0) ? '@standard()' : '');
  return classSource(type, index, { decorators, members });
}

const becomesFunction = type => type.stack.some(each => each.behaviour === 'function');

/** Initializers wait for the use of an adapted member. So what a constructor uses is one, as is each override of it. */
function adaptUsedMembers(types) {
  const initializer = { behaviour: 'initializer', split: false };
  let ancestors = [];
  for (const type of types) {
    if (!type.extendsPrevious) ancestors = [];
    // The instance that these parents make does not reach this class's member.
    if (ancestors.some(each => becomesFunction(each) || each.members[type.used]?.kind === 'field')) type.used = -1;
    if (type.used >= 0) type.members[type.used].stack.push(initializer);
    for (const { used, members } of ancestors.filter(({ used }) => type.members[used])) {
      const member = Object.assign(type.members[used], { kind: members[used].kind });
      if (member.stack.length === 0) member.stack.push({ behaviour: 'replace', split: false });
    }
    ancestors.push(type);
  }
}

/** The log of a definition, member by member: the flag decides the order in which members are reached. */
const byMember = definition => definition.toSorted(([a], [b]) => a.split('#')[0].localeCompare(b.split('#')[0]));

function finalState(type) {
  const find = (holder, key) =>
    holder && (Object.getOwnPropertyDescriptor(holder, key) ?? find(Object.getPrototypeOf(holder), key));
  const metadata = {};
  for (const key in type[Symbol.metadata])
    metadata[key] = [type[Symbol.metadata][key], Object.hasOwn(type[Symbol.metadata], key)];
  return {
    name: type.name,
    metadata,
    statics: KEYS.map(key => show(find(type, key))),
    members: KEYS.map(key => [show(find(type.prototype, key)), Object.hasOwn(type.prototype, key)]),
  };
}

it.each([true, false])('300 classes come out the same (useDefineForClassFields: %p)', useDefine => {
  const types = sampleClasses({
    seed: useDefine ? 3 : 4,
    count: 300,
    memberBehaviours: ['observe', 'metadata', 'replace', 'init', 'initializer'],
    classBehaviours: ['observe', 'metadata', 'subclass', 'function', 'initializer'],
  });
  // A field that is assigned through another class's accessor shows that its transform runs late.
  if (!useDefine) for (const type of types) type.extendsPrevious = false;
  // Statics are initialised before the class is replaced, which shows if the replacement does not inherit them.
  for (const type of types.filter(becomesFunction)) {
    type.hasStaticInstance = false;
    for (const member of type.members) member.isStatic = false;
  }
  adaptUsedMembers(types);
  const run = (useShim, flag) =>
    compileAndRun(
      types.map((type, index) => sourceOf(type, index, useShim)),
      flag,
      makeDecorators,
      useDefine,
    ).map((outcome, index) => ({
      source: sourceOf(types[index], index, true),
      ...outcome,
      definition: byMember(outcome.definition),
      type: finalState(outcome.type),
    }));

  const native = run(false, false);
  expect(native.flatMap(each => each.definition).length).toBeGreaterThan(1500);
  expect(types.filter(type => type.used >= 0).length).toBeGreaterThan(80);
  expect(types.filter(type => type.hasStaticInstance).length).toBeGreaterThan(30);
  for (const flag of [false, true]) run(true, flag).forEach((outcome, index) => expect(outcome).toEqual(native[index]));
});

it.each([true, false])('a field that uses a member leaves a later accessor its first value (%p)', useDefine => {
  const source = `@standard() class C0 {
    @standard(D('init', 'first')) accessor m0 = 'a';
    m1 = this.m0;
    @standard(D('init', 'second')) accessor m2 = 'b';
  }`;
  const [native, shim] = [false, true].map(flag => compileAndRun([source], flag, makeDecorators, useDefine));
  expect(shim[0].use).toContainEqual(['m2', 'second(b)']);
  expect(shim[0].use).toEqual(native[0].use);
});
