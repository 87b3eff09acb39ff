// Other people's decorators, reduced to what matters about them, and working in either mode.

const isStandard = second => typeof second === 'object';

export let mode: 'legacy' | 'standard';
const Probe: any = (_, second) => void (mode = isStandard(second) ? 'standard' : 'legacy');
@Probe
class _Probed {}

/** Replaces a method by what `replace` makes of it, and takes no care to look like it. */
export const Foreign =
  (
    replace = fn =>
      function (this, ...args) {
        return fn.apply(this, args);
      },
  ): any =>
  (target, second, descriptor) => {
    if (isStandard(second)) return replace(target);
    descriptor.value = replace(descriptor.value);
  };

/** Writes metadata on the function, as Nest's decorators do. */
export const Marked = (key, value): any =>
  Foreign(fn => {
    Reflect.defineMetadata(key, value, fn);
    return fn;
  });

/** Swaps in a subclass. */
export const Swapped: any = type => class extends type {};

/** An object with a guarded method `run`, decorated as in `@A @B`. It records each run of the body. */
export function subject(...decorators) {
  const skip = () => undefined;
  const [A = skip, B = skip, C = skip, D = skip] = decorators;
  class Subject {
    runs = 0;
    @A
    @B
    @C
    @D
    run() {
      this.runs++;
      return 'ran';
    }
  }
  return (fields = {}): any => Object.assign(new Subject(), fields);
}

/** Remembers the first result of a method, or of the function in a field. */
export const Cached: any = (target, second, descriptor) => {
  const cache = fn => {
    const results = new WeakMap();
    return function (this) {
      if (!results.has(this)) results.set(this, fn.call(this));
      return results.get(this);
    };
  };
  return second.kind === 'field' ? cache : Foreign(cache)(target, second, descriptor);
};

/** Copies every member of the sources' prototypes, `constructor` included, as the TypeScript handbook's mixins do. */
export function applyMixins(type, ...sources) {
  for (const { prototype } of sources)
    Object.defineProperties(type.prototype, Object.getOwnPropertyDescriptors(prototype));
}
