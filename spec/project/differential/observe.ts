// Compiles generated source with tsc, runs it, and describes the classes in plain data.
import * as compat from 'allowed-for/compat';
import ts from 'typescript';

const symbols = [0, 1, 2, 3, 4].map(index => Symbol(`s${index}`));
export const KEYS = [...symbols, ...symbols.map((_, index) => `m${index}`)];

/** Gives the module's `classes` and, for each, what was logged while it was defined. */
export function compileAndRun(sources, experimentalDecorators, makeDecorators, useDefineForClassFields) {
  const source = sources.map((text, index) => `begin(); ${text}; classes.push(C${index});`).join('\n');
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      experimentalDecorators,
      emitDecoratorMetadata: experimentalDecorators,
      useDefineForClassFields,
    },
  });
  const [classes, logs] = [[], []];
  const begin = () => (logs.push([]), logs.at(-1));
  const log = (...entry) => void logs.at(-1).push(describe(entry));
  const scope = { ...compat, symbols, classes, begin, log, touch, D: makeDecorators(log) };
  new Function(...Object.keys(scope), `'use strict'; ${outputText}`)(...Object.values(scope));
  return classes.map((type, index) => ({ type, definition: logs[index], use: use(type, begin()) }));
}

function attempt(action) {
  try {
    return describe(action());
  } catch (error) {
    return error.name;
  }
}

const read = (receiver, key) => {
  const value = receiver[key];
  return typeof value === 'function' ? value.call(receiver) : value;
};

/** What a constructor does with a member, which a subclass may have made a member of another kind. */
const touch = (self, key, isSetter) => (isSetter ? (self[key] = 'early') : read(self, key));

/** Constructs a class, then writes, reads and calls all that it has, and all that its static instance has. */
function use(type, log) {
  let instance;
  log.push(attempt(() => void (instance = new type())));
  for (const receiver of instance ? [instance, type, type.shared ?? {}] : []) {
    for (const key of KEYS.filter(key => key in receiver)) {
      log.push([String(key), attempt(() => read(receiver, key))]);
      if (receiver !== type) log.push([attempt(() => (receiver[key] = 'written')), attempt(() => read(receiver, key))]);
    }
  }
  return log;
}

/** What a class decorator such as a singleton returns: a plain function, of no kin to the class. */
export function plainFunctionFor(type, id) {
  return {
    [id]: function () {
      return new type();
    },
  }[id];
}

export function metadataOf(target, key?) {
  return Reflect.getOwnMetadataKeys(target, key).map(name => [
    name,
    describe(Reflect.getOwnMetadata(name, target, key)),
  ]);
}

export function describe(value) {
  if (typeof value === 'function') return { name: value.name, length: value.length };
  if (Array.isArray(value)) return value.map(describe);
  if (value && typeof value === 'object')
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, describe(each)]));
  return typeof value === 'symbol' ? String(value) : value;
}

/** A function that calls `fn` and shows in its name and its result who wrapped it. */
export function wrapped(fn, id) {
  const wrapper = function (this, ...args) {
    return `${id}(${fn.apply(
      this,
      args.map(argument => `${id}(${argument})`),
    )})`;
  };
  return Object.defineProperty(wrapper, 'name', { value: `${id}(${fn.name})` });
}

export function chainOf(type) {
  return type === Function.prototype ? [] : [type, ...chainOf(Object.getPrototypeOf(type))];
}
