import { methodOf } from '../core/methods.js';
import { entryOf, toKey } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { failer, printable, show } from '../core/text.js';
import type { Plan } from '../decorate/change.js';
import { layersOf, whenOwnerIsKnown } from '../decorate/declarations.js';
import type { Declaration } from '../decorate/declarations.js';
import { createDecorator, isMemberDecoratorCall, rejectBareUse } from '../decorate/decorator.js';
import { findDeclaration, holderOf, memberNames } from '../decorate/lookup.js';
import type { TargetOptions } from '../decorate/lookup.js';
import { reflection } from '../decorate/reflection.js';
import type { MarkingDecorator } from '../decorate/types.js';

/** A decorator factory that attaches a value to a member, with the means to read it back. */
export interface MetadataTag<T> {
  (value: T): MarkingDecorator;
  /** The reflect-metadata key, under which the value is on the method and on `(prototype, member)`. */
  readonly KEY: string | symbol;
  /** The value on a member of a class, a prototype or an instance. An untagged override has none. */
  read(target: object, member: PropertyKey, options?: TargetOptions): T | undefined;
  /** The names of the tagged members, inherited ones too. */
  members(target: object, options?: TargetOptions): (string | symbol)[];
}

/** The values that tags have put on each member. */
const tagged = shared('tags', new WeakMap<Declaration, Map<Key, unknown>>());

const NOT_A_MEMBER =
  'it marks one member of a class, and cannot stand on a class or a plain function. Move it to a member.';

/**
 * Makes a typed metadata decorator for either mode. Its values can be read before any instance exists.
 *
 * @example
 * ```ts
 * const Cron = createMetadata<string>('jobs:cron');
 *
 * class Jobs {
 *   \@Cron('0 3 * * 1')
 *   backUp() {}
 * }
 *
 * Cron.members(Jobs); // => [ 'backUp' ]
 * Cron.read(Jobs, 'backUp'); // => '0 3 * * 1'
 * ```
 */
export function createMetadata<T = void>(key: string | symbol): MetadataTag<T> {
  if (!key || (typeof key !== 'string' && typeof key !== 'symbol')) {
    failer('createMetadata')(`the key is ${show(key)}. Pass a string that is not empty, or a symbol.`);
  }
  const name = `@${printable(key)}`;

  function tag(...args: unknown[]): unknown {
    if (isMemberDecoratorCall(args)) rejectBareUse(name, args);
    const [value] = args;
    const member: Plan = ({ declaration }) => ({
      commit(property) {
        entryOf(tagged, declaration, () => new Map()).set(key, value);
        const method = methodOf(property);
        if (method) reflection.defineMetadata?.(key, value, method);
        whenOwnerIsKnown(declaration, publishTags);
      },
    });
    return createDecorator(name, { member, class: NOT_A_MEMBER, function: NOT_A_MEMBER });
  }

  function tagsOf(declaration: Declaration | undefined): Map<Key, unknown> | undefined {
    return layersOf(declaration)
      .map(layer => tagged.get(layer))
      .find(tags => tags?.has(key));
  }

  return Object.assign(tag as (value: T) => MarkingDecorator, {
    KEY: key,
    read(target: object, member: PropertyKey, options?: TargetOptions): T | undefined {
      const holder = holderOf(`${name}.read`, target, options);
      return tagsOf(findDeclaration(holder, toKey(member)))?.get(key) as T | undefined;
    },
    members(target: object, options?: TargetOptions): Key[] {
      const holder = holderOf(`${name}.members`, target, options);
      return memberNames(holder).filter(member => tagsOf(findDeclaration(holder, member)));
    },
  });
}

function publishTags(owner: object, declaration: Declaration): void {
  tagged.get(declaration)?.forEach((value, key) => reflection.defineMetadata?.(key, value, owner, declaration.key));
}
