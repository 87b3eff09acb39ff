import { whenPlaced, type Declaration } from '../core/declarations.js';
import { createDecorator, rejectBareUse } from '../core/decorator.js';
import type { MarkingDecorator } from '../core/decorator-types.js';
import { findDeclaration, holderOf, memberNames, type TargetOptions } from '../core/lookup.js';
import { methodOf } from '../core/methods.js';
import { isMemberDecoratorCall } from '../core/mode.js';
import { toKey, type Key } from '../core/objects.js';
import { reflection } from '../core/reflection.js';
import { failer, printable, show } from '../core/text.js';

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

declare module '../core/declarations.js' {
  interface Declaration {
    tags?: Map<Key, unknown>;
  }
}

const NOT_A_MEMBER = 'it marks one member of a class. Move it to a member.';

/** Makes a typed metadata decorator for either mode. Its values can be read before any instance exists. */
export function createMetadata<T = void>(key: string | symbol): MetadataTag<T> {
  if (!key || (typeof key !== 'string' && typeof key !== 'symbol')) {
    failer('createMetadata')(`the key is ${show(key)}. Pass a string or a symbol.`);
  }
  const name = `@${printable(key)}`;

  function tag(...args: unknown[]): unknown {
    if (isMemberDecoratorCall(args)) rejectBareUse(name, args);
    const [value] = args;
    return createDecorator(
      name,
      ({ via, property, declaration, fail }) => {
        if (via === 'function') fail(NOT_A_MEMBER);
        return {
          commit() {
            (declaration.tags ??= new Map()).set(key, value);
            const method = methodOf(property);
            if (method) reflection.defineMetadata?.(key, value, method);
            whenPlaced(declaration, owner => reflection.defineMetadata?.(key, value, owner, declaration.key));
          },
        };
      },
      NOT_A_MEMBER,
    );
  }

  function tagsOf(declaration: Declaration | undefined): Map<Key, unknown> | undefined {
    return declaration?.tags?.has(key) ? declaration.tags : declaration && tagsOf(declaration.earlier);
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
