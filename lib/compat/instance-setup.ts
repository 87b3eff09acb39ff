// The work that standard decorators ask for at each construction. A legacy compiler has no hook for it, so
// `@standard()` swaps in a subclass that does it when the constructor ends. A constructor that uses an adapted member
// has it done then.
import { chainOf, entryOf, isObject, isPrototype, ownProperty } from '../core/objects.js';
import type { Class, Key, Method, Property } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { failer, labelOf } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { applyLegacy } from '../decorate/legacy.js';
import { makeTransparent } from '../decorate/transparent.js';
import { checkOnceDefined, noteFailure } from './adapter.js';
import { afterAngularBuilds, isBuiltByAngular } from './angular.js';
import { holdsValue } from './run-standard.js';
import type { Step } from './run-standard.js';
import { extend, mirror, staticInstancesOf } from './subclass.js';

/** By its prototype as written, each class that has steps. */
const setups = shared('instanceSetups', new WeakMap<object, InstanceSetup>());
/** The instances that a step is running on. The members that it uses must not start the steps after it. */
const busy = shared('busyInstances', new WeakSet<object>());
/** The instances that have had the steps of all their classes. */
const complete = shared('completeInstances', new WeakSet<object>());

/** The setups of an object's classes, from the base class down. */
function setupsOf(object: object): InstanceSetup[] {
  return chainOf(object)
    .flatMap(link => setups.get(link) ?? [])
    .reverse();
}

const FINISHED = new Set<Step>();

export class InstanceSetup {
  /** The members whose first use runs the steps. */
  readonly adapted = new Set<Key>();

  private readonly steps: Step[] = [];
  private readonly remaining = new WeakMap<object, Set<Step>>();
  /** What `@standard()` went on with: the subclass, or the class itself if Angular builds it. */
  private claimed: Class | undefined;
  /** The setups whose steps end with this class's constructor: its own, and those of ancestors that Angular builds. */
  private finishing: InstanceSetup[] = [];
  private constructing = 0;

  constructor(private readonly type: Class) {}

  /** Whether the class or an ancestor has steps. */
  get isNeeded(): boolean {
    return setupsOf(this.type.prototype).length > 0;
  }

  /** It then has no hook on `new`, and cannot tell when a constructor is running. */
  private get isInPlace(): boolean {
    return this.claimed === this.type;
  }

  /** Adds a step, and sees to it that it cannot go unrun without an error. */
  add(step: Step): void {
    if (this.steps.push(step) > 1) return;
    setups.set(this.type.prototype, this);
    checkOnceDefined(this.type, () => this.claimed ?? this.failUnclaimed());
  }

  /** Wraps a member's functions so that using them runs the steps first. */
  watch(prototype: object, key: Key, property: Property): void {
    const beforeUse = (self: unknown): void => this.beforeUse(self, key);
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

  /** The class to go on with, whose instances get the steps. */
  claim(): Class {
    const { type } = this;
    this.finishing = setupsOf(type.prototype).filter(setup => setup === this || setup.isInPlace);
    if (this.finishing.length === 0) return type;

    const early = staticInstancesOf(type);
    if (!early.every(Object.isExtensible)) {
      this.failOn(undefined)(
        'a static field holds a frozen or sealed instance, which was made before the decorators ran and cannot be initialised now. Construct that instance after the class.',
      );
    }
    const claimed = (this.claimed = isBuiltByAngular(type) ? this.hookAngular() : this.createSubclass());

    // Some came before the first step, and others have been wrapped by the decorators above the adapted ones.
    for (const key of this.adapted) {
      const property = ownProperty(type.prototype, key);
      if (!property) continue;
      this.watch(claimed.prototype, key, property);
      Reflect.defineProperty(claimed.prototype, key, property);
    }
    for (const instance of early) this.finish(Object.setPrototypeOf(instance, claimed.prototype) as object);
    return claimed;
  }

  private createSubclass(): Class {
    const subclass = extend(this.type, {
      track: change => (this.constructing += change),
      finish: self => this.finish(self),
    });
    mirror(this.type, subclass, this.adapted);
    return subclass;
  }

  private hookAngular(): Class {
    // Nothing would notice the use of such a field on an instance that is made with `new`, or by a subclass's factory.
    const field = this.steps.find(step => step.kind === 'field');
    if (field) {
      this.failOn(field.key)(
        'Angular builds this class as it was written, so a decorator cannot initialise a plain field of it. Make it an `accessor` field, or a method if it holds a function.',
      );
    }
    // The factory of a provider with `useFactory` may give any object.
    afterAngularBuilds(this.type, made => inherits(made, this.type) && this.finish(made));
    return this.type;
  }

  private finish(self: object): void {
    for (const setup of this.finishing) {
      setup.runSteps(self, () => true);
      setup.remaining.set(self, FINISHED);
    }
  }

  private beforeUse(self: unknown, used: Key): void {
    if (!isObject(self) || complete.has(self) || busy.has(self) || isPrototype(self)) return;
    const lineage = setupsOf(self);
    for (const setup of lineage) setup.checkClaimed(self);
    for (const setup of lineage) {
      if (setup.isInPlace || setup.constructing > 0) setup.runSteps(self, step => step.isReady(self, used));
      // A class's steps wait for the end of its parent's constructor, where that can be seen.
      if (!setup.isInPlace && setup.remaining.get(self) !== FINISHED) return;
    }
    if (lineage.every(setup => setup.remaining.get(self)?.size === 0)) complete.add(self);
  }

  private runSteps(self: object, isDue: (step: Step) => boolean): void {
    const remaining = entryOf(this.remaining, self, () => new Set(inRunningOrder(this.steps)));
    busy.add(self);
    try {
      for (const step of remaining) {
        if (!isDue(step)) continue;
        remaining.delete(step);
        step.run(self);
      }
    } finally {
      busy.delete(self);
    }
  }

  private checkClaimed(self: object): void {
    if (!this.claimed) this.failUnclaimed();
    if (inherits(self, this.claimed)) return;
    this.failOn(this.steps[0].key)(
      'this instance was made from the class as it was written, so its initializers have not run. Construct it after the class, not in a static initialiser, and keep @standard() on the class, below its other decorators.',
    );
  }

  private failUnclaimed(): never {
    noteFailure(this.type);
    return this.failOn(this.steps[0].key)(
      'its initializers cannot run without a decorator on the class. Add @standard() to the class, below its other decorators.',
    );
  }

  private failOn(key: Key | undefined): Fail {
    return failer(`@standard on ${labelOf(this.type, key)}`);
  }
}

/** The steps of methods, getters and setters run before those of any field. */
function inRunningOrder(steps: readonly Step[]): Step[] {
  return [...steps.filter(step => !holdsValue(step.kind)), ...steps.filter(step => holdsValue(step.kind))];
}

function inherits(self: object, type: Class): boolean {
  return Object.prototype.isPrototypeOf.call(type.prototype, self);
}
