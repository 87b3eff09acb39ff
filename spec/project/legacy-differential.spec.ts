// The judge is tsc: legacy decorators compiled natively, and run through legacy() with the flag off and on.
import { adapted, classSource, groupsOf, memberSource, natively, sampleClasses } from './differential/classes';
import {
  chainOf,
  compileAndRun,
  describe as show,
  KEYS,
  metadataOf,
  plainFunctionFor,
  wrapped,
} from './differential/observe';

const PARTS = ['value', 'get', 'set'];

const makeDecorators =
  log =>
  (behaviour, id) =>
  (...args) => {
    const [target, key, descriptor] = args;
    const isStatic = typeof target === 'function';
    const place = isStatic ? target.name : `${target.constructor.name}.prototype`;
    log(
      id,
      place,
      show(args.slice(1)),
      metadataOf(target, key),
      typeof descriptor === 'object' && show(Object.getOwnPropertyDescriptor(target, key)),
    );
    const parts = PARTS.filter(part => typeof descriptor?.[part] === 'function');
    const wrappers = () => Object.fromEntries(parts.map(part => [part, wrapped(descriptor[part], id)]));

    if (behaviour === 'metadata') {
      Reflect.defineMetadata('last', id, target, key);
      for (const fn of parts.map(part => descriptor[part]))
        Reflect.defineMetadata('all', [...(Reflect.getMetadata('all', fn) ?? []), id], fn);
    }
    if (behaviour === 'function') return plainFunctionFor(target, id);
    if (behaviour === 'subclass') return { [id]: class extends target {} }[id];
    if (behaviour === 'mutate' && descriptor) Object.assign(descriptor, wrappers());
    if (behaviour === 'replace' && descriptor) return { ...descriptor, ...wrappers() };
    if (behaviour === 'flags' && descriptor) descriptor.enumerable = true;
    // Redefining a static field is an error, with a test of its own.
    if (behaviour === 'getter' && (descriptor || !isStatic)) return { get: () => id, set() {}, configurable: true };
  };

function sourceOf(type, index, useShim) {
  const parameterParts = (parameters, id) => {
    const decorators = parameters.map(({ decorators }, at) =>
      Array.from({ length: decorators }, (_, n) => `D('metadata', '${id}(${at})#${n}')`),
    );
    return {
      list: parameters.map(({ type }, at) => `${useShim ? '' : natively(decorators[at])} p${at}: ${type}`).join(', '),
      steps: decorators
        .flatMap((each, at) => (each.length > 0 ? `atParameter(${at}, ${each.join(', ')})` : []))
        .reverse(),
      types: `[${parameters.map(({ type }) => (type === 'string' ? 'String' : 'Number'))}]`,
    };
  };
  // The compiler's own steps go first in the list, since legacy() has to put them in order.
  const decorate = (stack, id, steps, types) => {
    const groups = groupsOf(stack, id);
    if (!useShim) return natively(groups);
    if (groups.length + steps.length > 0) groups.push([`designTypes(${types})`, ...steps, ...(groups.pop() ?? [])]);
    return adapted('legacy', groups);
  };

  const members = type.members.map((member, position) => {
    const id = `C${index}.${position}`;
    // tsc itself emits broken code for a computed key whose only decorators are on parameters.
    const hasParameters = member.kind === 'method' && !(member.symbol && member.stack.length === 0);
    const { list, steps, types } = parameterParts(hasParameters ? member.parameters : [], id);
    const designed = {
      method: `{ type: Function, params: ${types}, returns: String }`,
      getter: '{ type: String, params: [] }',
      setter: '{ type: String, params: [String] }',
      // tsc does not see that two computed keys make a pair.
      pair: `{ type: String, params: [${member.symbol ? '' : 'String'}] }`,
    }[member.kind];
    return memberSource(member, position, id, decorate(member.stack, id, steps, designed ?? '{ type: String }'), list);
  });
  const { list, steps, types } = parameterParts(type.parameters, `C${index}`);
  const decorators = decorate(type.stack, `C${index}`, steps, `{ params: ${types} }`) || (useShim ? '@legacy()' : '');
  return classSource(type, index, { decorators, members, parameters: list });
}

function finalState(type) {
  return chainOf(type)
    .flatMap(link => [link, link.prototype])
    .map(holder => [
      metadataOf(holder),
      KEYS.map(key => {
        const descriptor = Object.getOwnPropertyDescriptor(holder, key);
        const functions = PARTS.map(part => descriptor?.[part]).filter(fn => typeof fn === 'function');
        return [show(descriptor), metadataOf(holder, key), functions.map(fn => metadataOf(fn))];
      }),
    ]);
}

it.each([true, false])('300 classes come out the same (useDefineForClassFields: %p)', useDefine => {
  const types = sampleClasses({
    seed: useDefine ? 1 : 2,
    count: 300,
    memberBehaviours: ['observe', 'metadata', 'mutate', 'replace', 'flags', 'getter'],
    classBehaviours: ['observe', 'metadata', 'subclass', 'function'],
  });
  // With the flag off, a static instance is made after the decorators, and so meets a setter that one has defined.
  const definesSetter = member => member.kind === 'field' && member.stack.some(each => each.behaviour === 'getter');
  for (const type of types) type.hasStaticInstance &&= useDefine || !type.members.some(definesSetter);
  const run = (useShim, flag) =>
    compileAndRun(
      types.map((type, index) => sourceOf(type, index, useShim)),
      flag,
      makeDecorators,
      useDefine,
    ).map((outcome, index) => ({
      source: sourceOf(types[index], index, true),
      ...outcome,
      type: finalState(outcome.type),
    }));

  const native = run(false, true);
  expect(native.flatMap(each => each.definition).length).toBeGreaterThan(1500);
  run(true, false).forEach((outcome, index) => expect(outcome).toEqual(native[index]));
  // With the flag on, tsc adds design types of its own to any decorated class, so only behaviour is compared.
  run(true, true).forEach(({ use }, index) => expect(use).toEqual(native[index].use));
});
