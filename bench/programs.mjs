// The TypeScript source of each measured process. A program exports what measure.mjs needs.
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const SCENES = { one: 'One class', fifty: '50 classes', shared: 'One call site' };

const OBJECTS_PER_CLASS = 16;

export function callProgram(variant, scene) {
  const {
    head = '',
    classDecorators = '',
    inherited,
    decorators = '',
    check = '',
    members = '',
    call = 'o.work(i)',
    refused,
  } = variant;
  const classes = scene === 'one' ? 1 : 50;
  const isAsync = call.startsWith('await');
  const [async, wait] = isAsync ? ['async', 'await'] : ['', ''];
  const sites = scene === 'shared' ? 1 : classes;
  const perSite = refused ? 64 : 1024;

  // Each class has a shape of its own, and objects come from an array, so that no check can be hoisted.
  const classSource = index => `
    ${inherited ? `class Parent${index} { ${inherited} work(x) {} }` : ''}
    ${classDecorators} class C${index} ${inherited ? `extends Parent${index}` : ''} {
      own${index} = ${index}; genusType = 'typeB'; plan = 'pro'; n = 0;
      status = 'paid'; state = 'paid'; type = 'paid'; kind = 'paid'; phase = 'paid';
      ${decorators} work(x) { ${check} return (this.n + x) | 0; }
      ${members}
    }`;
  const siteSource = index => `
    ${async} function site${index}(objects) {
      let sum = 0;
      for (let i = 0; i < objects.length; i++) { const o = objects[i]; sum = (sum + (${call})) | 0; }
      return sum;
    }`;

  return `
    ${head}
    ${times(classes, classSource).join('')}
    ${times(sites, siteSource).join('')}
    const classes = [${times(classes, index => `C${index}`)}];
    function make(type, n, forbidden) {
      const o = new type();
      o.n = n;
      if (forbidden) { o.genusType = 'typeA'; o.status = o.state = o.type = o.kind = o.phase = 'draft'; }
      return o;
    }
    const pools = classes.map(type => Array.from({ length: ${OBJECTS_PER_CLASS} }, (_, n) => make(type, n, ${refused})));
    const inputs = Array.from({ length: ${sites} }, (_, site) =>
      Array.from({ length: ${perSite} }, (_, i) => pools[${scene === 'shared' ? 'i % 50' : 'site'}][i % ${OBJECTS_PER_CLASS}]));

    export const calls = ${sites * perSite};
    export const forbidden = () => classes.map(type => make(type, 0, true));
    const sites = [${times(sites, index => `site${index}`)}];
    export ${async} function run() {
      let sum = 0;
      for (let site = 0; site < sites.length; site++) sum += ${wait} sites[site](inputs[site]);
      return sum;
    }`;
}

export function definitionProgram(methods) {
  const define = (name, decorator) => `
    export function ${name}() {
      class Wide { genusType = 'typeB'; ${times(methods, index => `${decorator} m${index}() {}`).join('\n')} }
      new Wide();
      return Wide;
    }`;
  return `
    import { AllowedFor } from 'allowed-for';
    export { allowedActions, guardTable } from 'allowed-for';
    ${define('guarded', "@AllowedFor('typeB')")}
    ${define('plain', '')}`;
}

/** Work that grows with `size`, by name. Each program exports it as `work`, which gives `size` if it did it all. */
export const EXTREMES = {
  '`droppedGuards` on a class with SIZE guarded ancestors': {
    size: 400,
    program: size => `
      import { AllowedFor, droppedGuards } from 'allowed-for';
      let Deepest = class {};
      for (let level = 0; level <= ${size}; level++) {
        class Level extends Deepest { @AllowedFor('a', { field: 'field' + level }) work() {} }
        Deepest = Level;
      }
      export const work = () => droppedGuards(Deepest).length;`,
  },
  'An action with SIZE fields': {
    size: 3000,
    most: 2.5,
    program: size => `
      import { policyFor, rulesOf } from 'allowed-for';
      const when = Object.fromEntries(Array.from({ length: ${size} }, (_, i) => ['field' + i, i]));
      export const work = () => rulesOf(policyFor('Row')({ work: { when } }), 'work').length;`,
  },
  'An action with SIZE rules on one field': {
    size: 10_000,
    most: 2.5,
    program: size => `
      import { policyFor, rulesOf } from 'allowed-for';
      const rules = Array.from({ length: ${size} }, (_, i) => ({ unless: { status: 't' + i } }));
      export const work = () => rulesOf(policyFor('Row')({ work: rules }), 'work').length;`,
  },
  'Stacking SIZE denials on one method': {
    size: 2000,
    program: size => `
      import { DeniedFor, rulesOf } from 'allowed-for';
      export function work() {
        class Tall { ${times(size, index => `@DeniedFor('t${index}')`).join(' ')} work() {} }
        return rulesOf(Tall, 'work').length;
      }`,
  },
};
