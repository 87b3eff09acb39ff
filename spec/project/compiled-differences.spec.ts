// The differences in docs/compat.md that depend on the compiler's options, or that the compiler itself reports.
import { ValidationPipe } from '@nestjs/common';
import { mkdirSync, writeFileSync } from 'node:fs';
import { compile, MODES, ROOT } from '../support/compile';
import { serve } from '../support/serve';

const DIR = `${ROOT}/.cache/differences`;
const HEAD = `
  import { atParameter, designTypes, legacy, standard } from 'allowed-for/compat';
  const Noop = (..._: unknown[]): void => {};`;

/** Compiles the source with the flag on and off. It gives the errors of each, and a way to load each. */
function build(name, source, options = {}) {
  mkdirSync(DIR, { recursive: true });
  writeFileSync(`${DIR}/${name}.ts`, HEAD + source);
  const [on, off] = MODES.map(mode => {
    const outDir = `${DIR}/${mode}`;
    const errors = compile([`${DIR}/${name}.ts`], mode, {
      rootDir: DIR,
      outDir,
      emitDecoratorMetadata: false,
      ...options,
    });
    return { errors, load: () => require(`${outDir}/${name}.js`) };
  });
  return { on, off };
}

describe('a decorated field with no initializer, where useDefineForClassFields is off', () => {
  let on, off;
  beforeAll(() => {
    const source = `
      const Stored = (set?: () => void) => (target: object, key: string) =>
        void Object.defineProperty(target, key, { get: () => 'stored', set });
      export const written: unknown[] = [];
      class Base { constructor() { Object.assign(this, { id: 7 }); } }
      @legacy() export class Dto { @legacy(Noop) name?: string; }
      @legacy() export class Entity extends Base { @legacy(Noop) id!: number; }
      @legacy() export class Watched { @legacy(Stored((...args) => void written.push(args))) value!: string; }
      @legacy() export class Injected { @legacy(Stored()) service!: string; }`;
    const built = build('fields', source, { useDefineForClassFields: false });
    expect([built.on.errors, built.off.errors]).toEqual([[], []]);
    [on, off] = [built.on.load(), built.off.load()];
  });

  it('is an own undefined with the flag off', () => {
    expect([on, off].map(({ Dto }) => Object.keys(new Dto()))).toEqual([[], ['name']]);
  });

  it("loses a base constructor's value", () => {
    expect([on, off].map(({ Entity }) => new Entity().id)).toEqual([7, undefined]);
  });

  it("is assigned through a decorator's setter, and throws where there is none", () => {
    for (const { Watched } of [on, off]) new Watched();
    expect([on.written, off.written]).toEqual([[], [[undefined]]]);
    expect(new on.Injected().service).toBe('stored');
    expect(() => new off.Injected()).toThrow('only a getter');
  });
});

it("a defined field shadows a decorator's accessor on the prototype", () => {
  const source = `
    const Stored = (target: object, key: string) => void Object.defineProperty(target, key, { get: () => 'stored' });
    @legacy() export class Injected { @legacy(Stored) service!: string; }`;
  const { off } = build('shadowed', source, { useDefineForClassFields: true });
  expect(new (off.load().Injected)().service).toBeUndefined();
});

it("with the flag off, a class cannot name itself in a member's decorator", () => {
  const { on, off } = build(
    'self',
    `const Typed = (_type: unknown) => Noop;
     @legacy() export class Node { @legacy(Typed(Node)) parent?: Node; }`,
  );
  expect([on.errors, on.load().Node.name]).toEqual([[], 'Node']);
  expect(off.errors).toEqual([expect.stringContaining("Class 'Node' used before its declaration")]);
});

it('with the flag off, a declare field cannot be decorated', () => {
  const { on, off } = build('declared', '@legacy() export class Row { @legacy(Noop) declare id: number; }');
  expect([on.errors, off.errors]).toEqual([[], [expect.stringContaining('Decorators are not valid here')]]);
});

it('with the flag on, both halves of a pair cannot be decorated', () => {
  const { on, off } = build(
    'halves',
    `export class Box {
       @standard.getter(Noop) get size() { return 1; }
       @standard.setter(Noop) set size(_size) {}
     }`,
  );
  expect([on.errors, off.errors]).toEqual([[expect.stringContaining('multiple get/set accessors')], []]);
});

it("with the flag off, a forgotten designTypes is an error, since Nest's ValidationPipe would accept any body", async () => {
  const sourceWith = types =>
    `import { Body, Controller, Module, Post } from '@nestjs/common';
     import { IsInt } from 'class-validator';
     @legacy() class CatDto { @legacy(IsInt()) age!: number; }
     @legacy(Controller()) class Cats {
       @legacy(Post(), atParameter(0, Body()), ${types}) add(cat: CatDto) { return cat; }
     }
     @legacy(Module({ controllers: [Cats] })) export class CatsModule {}`;
  const { CatsModule } = build('validation', sourceWith('designTypes({ params: [CatDto] })')).off.load();
  const { request } = await serve(CatsModule, app => app.useGlobalPipes(new ValidationPipe()));
  expect((await request('POST', '/', { body: { age: 'old' } }))[0]).toBe(400);
  expect(build('no-validation', sourceWith('')).off.load).toThrow('atParameter on Cats.add: parameter 0 has no type');
});
