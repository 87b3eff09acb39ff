// What the compiler adds to a list of legacy decorators, and has no way to add to standard ones.
import { isClass } from '../core/methods.js';
import { entryOf, isFunction } from '../core/objects.js';
import type { Key, Method } from '../core/objects.js';
import { aFunction, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { shared } from '../core/shared.js';
import { failer, labelOf, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { isContext } from '../decorate/decorator.js';
import { checkDecorators, FACTORY_HINT } from '../decorate/foreign-decorators.js';
import { reflection } from '../decorate/reflection.js';
import type { ForeignDecorator } from '../decorate/types.js';

/** A legacy decorator for use inside `legacy(...)`. */
export type LegacyDecorator = (target: object, key?: string | symbol) => void;

/** The types that `emitDecoratorMetadata` would record. */
export interface DesignTypes<Params extends readonly unknown[] = readonly unknown[]> {
  /** `design:type`: the type of a field or an accessor, or `Function` for a method. */
  type?: unknown;
  /** `design:paramtypes`: the types of a method's parameters or, on a class, of the constructor's. */
  params?: Params;
  /** `design:returntype`. */
  returns?: unknown;
}

/** Where each step stands in the compiler's list: after the other decorators, by parameter, and the types last. */
const ranks = shared('ranks', new WeakMap<object, number>());

/** By prototype or class, the parameters of its methods that `atParameter` has decorated. */
const decoratedParameters = shared('decoratedParameters', new WeakMap<object, [key: Key, index: number][]>());

/** Without its type, Nest's `ValidationPipe` lets any value into a parameter, and reports nothing. */
export function checkParameterTypes(owner: object): void {
  // With no reflect-metadata, nothing reads types.
  if (!reflection.getOwnMetadata) return;
  for (const [key, index] of decoratedParameters.get(owner) ?? []) {
    const types = reflection.getOwnMetadata(METADATA_KEYS.params, owner, key) as unknown[] | undefined;
    if (types?.[index] !== undefined) continue;
    failer(`atParameter on ${labelOf(owner, key)}`)(
      `parameter ${index} has no type, so a library that validates by type would accept anything there. Add designTypes({ params }) with a type for it, which is Object if no class fits. If you imported that type, look for a circular import.`,
    );
  }
}

export function inCompilerOrder(decorators: readonly Method[]): Method[] {
  return [...decorators].sort((a, b) => (ranks.get(a) ?? -1) - (ranks.get(b) ?? -1));
}

function createStep(
  name: string,
  rank: number,
  run: (target: object, key: Key | undefined, fail: Fail) => void,
): LegacyDecorator {
  const step: LegacyDecorator = (target, key) => {
    if (isContext(key))
      failer(`${name} on ${labelOf(undefined, key.name)}`)(
        `it is a legacy decorator, and experimentalDecorators is off. Write @legacy(${name}(...)).`,
      );
    run(target, key, failer(`${name} on ${labelOf(target, key)}`));
  };
  ranks.set(step, rank);
  return step;
}

export function runOnParameter(
  decorators: readonly Method[],
  target: object,
  key: Key | undefined,
  index: number,
  fail: Fail,
): void {
  for (const decorator of [...decorators].reverse()) {
    // A compiler ignores the result, and Angular's decorators return the class. Any other function gives a factory away.
    const result = decorator(target, key, index);
    if (isFunction(result) && result !== target && !isClass(result))
      fail(`a parameter decorator returned a function. ${FACTORY_HINT}`);
  }
}

/**
 * Applies legacy parameter decorators, which standard syntax has no place for, to one parameter of the method that
 * this stands on. On a class it means the constructor. With `experimentalDecorators` off, a method also needs
 * `designTypes` with that parameter's type.
 *
 * @example
 * ```ts
 * import { Inject } from '@nestjs/common';
 *
 * \@legacy(atParameter(0, Inject('URL')))
 * class Client {
 *   constructor(url: string) {}
 * }
 *
 * Reflect.getMetadata('self:paramtypes', Client); // => [ { index: 0, param: 'URL' } ]
 * ```
 */
export function atParameter(index: number, ...decorators: ForeignDecorator[]): LegacyDecorator {
  return createStep('atParameter', index, (target, key, fail) => {
    if (!Number.isInteger(index) || index < 0) fail(`the index is ${show(index)}. Pass a position, counting from 0.`);
    checkDecorators(decorators, fail);
    if (decorators.length === 0) fail('it has no decorators. Pass one or more after the index.');
    runOnParameter(decorators, target, key, index, fail);
    if (key !== undefined) entryOf(decoratedParameters, target, () => []).push([key, index]);
  });
}

// In the order in which the compiler records them.
const METADATA_KEYS = { returns: 'design:returntype', params: 'design:paramtypes', type: 'design:type' } as const;

const aType = orUndefined({ ...aFunction, expected: 'a class or a constructor, such as String' });
const DESIGN_TYPES: Schema<DesignTypes> = {
  type: aType,
  params: { accepts: Array.isArray, expected: 'an array of types' },
  returns: aType,
};

/**
 * Records the types that the compiler emits for legacy decorators only. On a class, `params` are the constructor's.
 * A type that its parameter cannot have does not compile.
 *
 * @example
 * ```ts
 * import { Injectable } from '@nestjs/common';
 *
 * class Mailer {}
 *
 * \@legacy(Injectable(), designTypes({ params: [Mailer] }))
 * class Orders {
 *   constructor(mailer: Mailer) {}
 * }
 *
 * Reflect.getMetadata('design:paramtypes', Orders); // => [ [class Mailer] ]
 * ```
 */
export function designTypes<Params extends readonly unknown[] = unknown[]>(
  types: DesignTypes<readonly [...Params]>,
): LegacyDecorator & { readonly '~params'?: Params } {
  return createStep('designTypes', Number.MAX_SAFE_INTEGER, (target, key, fail) => {
    checkOptions(types, DESIGN_TYPES, fail);
    if (!reflection.defineMetadata) return fail("reflect-metadata is not loaded. Import 'reflect-metadata' first.");
    for (const name of Object.keys(METADATA_KEYS) as (keyof DesignTypes)[]) {
      if (name in types) reflection.defineMetadata(METADATA_KEYS[name], types[name], target, key);
    }
  });
}
