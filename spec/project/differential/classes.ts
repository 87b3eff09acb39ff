// Descriptions of random classes, and what their two source forms have in common.
import fc from 'fast-check';

const KINDS = ['method', 'method', 'getter', 'setter', 'pair', 'accessor', 'field'];

/** Decorators from the top down. `split` starts a new adapter call at a decorator. */
const stackOf = (behaviours, maxLength) =>
  fc.array(fc.record({ behaviour: fc.constantFrom(...behaviours), split: fc.boolean() }), { maxLength });

export function sampleClasses({ seed, count, memberBehaviours, classBehaviours }) {
  const parameters = fc.array(fc.record({ type: fc.constantFrom('string', 'number'), decorators: fc.nat(2) }), {
    maxLength: 2,
  });
  const member = fc.record({
    kind: fc.constantFrom(...KINDS),
    isStatic: fc.nat(2).map(n => n === 0),
    symbol: fc.nat(3).map(n => n === 0),
    stack: stackOf(memberBehaviours, 3),
    parameters,
  });
  const type = fc.record({
    members: fc.array(member, { minLength: 1, maxLength: 5 }),
    stack: stackOf(classBehaviours, 2),
    parameters,
    extendsPrevious: fc.boolean(),
    habit: fc.constantFrom('none', 'uses a member', 'uses a member', 'has a static instance'),
  });
  return fc.sample(type, { seed, numRuns: count }).map((type, index) => {
    const extendsPrevious = type.extendsPrevious && index % 4 > 0;
    const canBeUsed = member => !member.isStatic && member.kind !== 'field';
    return {
      ...type,
      extendsPrevious,
      /** The position of the member that the constructor uses, or -1. */
      used: type.habit === 'uses a member' ? type.members.findIndex(canBeUsed) : -1,
      // A parent's constructor would see the members undecorated, which is a listed difference.
      hasStaticInstance: type.habit === 'has a static instance' && !extendsPrevious,
    };
  });
}

/** A class, whose constructor may use one of its members, and which may hold an instance of itself. */
export function classSource(type, index, { decorators, members, parameters = '' }) {
  const member = type.members[type.used];
  const key = member && (member.symbol ? `symbols[${type.used}]` : `'m${type.used}'`);
  const use = member ? `log('used by C${index}', touch(this, ${key}, ${member.kind === 'setter'}));` : '';
  return `${decorators} class C${index} ${type.extendsPrevious ? `extends C${index - 1}` : ''} {
    constructor(${parameters}) { ${type.extendsPrevious ? 'super();' : ''} ${use} }
    ${members.join('\n')}
    ${type.hasStaticInstance ? `static shared = new C${index}();` : ''}
  }`;
}

/** Source for each decorator of a stack, in the groups that go into one adapter call. */
export function groupsOf(stack, id) {
  const groups = [];
  stack.forEach(({ behaviour, split }, index) => {
    if (split || index === 0) groups.push([]);
    groups.at(-1).push(`D('${behaviour}', '${id}#${index}')`);
  });
  return groups;
}

export const natively = groups =>
  groups
    .flat()
    .map(decorator => `@${decorator}`)
    .join(' ');
export const adapted = (adapter, groups) => groups.map(group => `@${adapter}(${group.join(', ')})`).join(' ');

/** Members of one position share a name, so subclasses override, often with another kind of member. */
export function memberSource({ kind, isStatic, symbol }, index, id, decorators, parameters = '') {
  const name = symbol ? `[symbols[${index}]]` : `m${index}`;
  const modifier = isStatic ? 'static ' : '';
  const getter = `${modifier}get ${name}(): string { return '${id}'; }`;
  const setter = `${modifier}set ${name}(value: string) { log('set ${id}', value); }`;
  const source = {
    method: `${modifier}${name}(${parameters}): string { return '${id}'; }`,
    getter,
    setter,
    pair: `${getter} ${setter}`,
    accessor: `${modifier}accessor ${name}: string = '${id}';`,
    field: `${modifier}${name}: string = '${id}';`,
  }[kind];
  return `${decorators} ${source}`;
}
