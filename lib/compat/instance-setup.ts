// The work that standard decorators ask for at each construction. A legacy compiler has no hook for it, so
// `@standard()` swaps in a subclass that does it.
import { applyLegacy } from '../core/apply/legacy.js';
import { noteMirror } from '../core/mirrors.js';
import { entryOf, isObject, isPrototype, ownProperty } from '../core/objects.js';
import type { Class, Key, Method, Property } from '../core/objects.js';
import { ownMetadata, setOwnMetadata } from '../core/reflection.js';
import { setOwner } from '../core/registry/declarations.js';
import { declarationsOn } from '../core/registry/lookup.js';
import { failer, labelOf } from '../core/text.js';
import { makeTransparent } from '../core/transparent.js';
import { extend } from './extend.js';

export interface Step {
  /** False while the constructor has yet to define the field. */
  isReady(self: object): boolean;
  run(self: object): void;
}

const NOTHING_LEFT = new Set<Step>();

export class InstanceSetup {
  /** Those of methods, getters and setters run before those of any field. */
  readonly methodSteps: Step[] = [];
  readonly fieldSteps: Step[] = [];
  /** The members whose first use runs the steps. */
  readonly adapted = new Set<Key>();

  private readonly remaining = new WeakMap<object, Set<Step>>();
  private subclass: Class | undefined;
  private constructing = 0;
  private firstAsker: Key | undefined;
  private reported = false;

  constructor(private readonly type: Class) {}

  /** Notes that a member has steps, and sees to it that they cannot go unrun without an error. */
  demand(key: Key): void {
    if (this.firstAsker !== undefined) return;
    this.firstAsker = key;
    // A class is defined in one go, so by the next microtask it is known whether it had a decorator.
    void Promise.resolve().then(() => this.subclass ?? (this.reported || this.failUnclaimed()));
  }

  /** Wraps a member's functions so that using them runs the steps first. */
  watch(prototype: object, key: Key, property: Property): void {
    const beforeUse = (self: unknown): void => this.beforeUse(self);
    const wrap = (fn: Method): Method => {
      const { watched }: Record<string, Method> = {
        watched(...args) {
          beforeUse(this);
          return Reflect.apply(fn, this, args);
        },
      };
      return makeTransparent(watched, fn);
    };
    applyLegacy('@standard', () => ({ wrap }), prototype, key, property);
  }

  /** The class to go on with: a subclass that runs the steps, if there are any. */
  claim(): Class {
    if (this.firstAsker === undefined) return this.type;
    this.subclass = extend(this.type, {
      track: change => (this.constructing += change),
      finish: self => this.runSteps(self, true),
    });
    this.mirror(this.subclass);
    return this.subclass;
  }

  /** Decorators above, and code that lists own members, should not be able to tell the subclass from the class. */
  private mirror(subclass: Class): void {
    const [from, to] = [this.type.prototype, subclass.prototype];
    noteMirror(subclass, this.type);
    for (const key of ['name', 'length']) Object.defineProperty(subclass, key, ownProperty(this.type, key) as Property);
    setOwnMetadata(ownMetadata(this.type), subclass);
    for (const declaration of declarationsOn(from).values()) setOwner(declaration, to);
    for (const key of new Set([...Reflect.ownKeys(from), ...declarationsOn(from).keys(), ...this.adapted])) {
      setOwnMetadata(ownMetadata(from, key), to, key);
      const property = ownProperty(from, key);
      if (!property || key === 'constructor') continue;
      if (this.adapted.has(key)) this.watch(to, key, property);
      Object.defineProperty(to, key, property);
    }
  }

  private beforeUse(self: unknown): void {
    if (!isObject(self) || isPrototype(self) || !inherits(self, this.type)) return;
    if (!this.subclass || !inherits(self, this.subclass)) this.failUnclaimed();
    if (this.constructing > 0) this.runSteps(self, false);
  }

  private runSteps(self: object, isLastChance: boolean): void {
    const steps = entryOf(this.remaining, self, () => new Set([...this.methodSteps, ...this.fieldSteps]));
    for (const step of steps) {
      if (!isLastChance && !step.isReady(self)) continue;
      // Taken off first, because a step may use an adapted member.
      steps.delete(step);
      step.run(self);
    }
    if (isLastChance) this.remaining.set(self, NOTHING_LEFT);
  }

  private failUnclaimed(): never {
    this.reported = true;
    const fail = failer(`@standard on ${labelOf(this.type, this.firstAsker)}`);
    return fail(
      'its initializers cannot run without a decorator on the class. Add @standard() to the class, below its other decorators.',
    );
  }
}

function inherits(self: object, type: Class): boolean {
  return Object.prototype.isPrototypeOf.call(type.prototype, self);
}
