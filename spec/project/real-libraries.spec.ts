// The libraries are unmodified, and the code that uses them is type-checked and compiled by tsc.
import { ValidationPipe } from '@nestjs/common';
import { CallNotAllowedError, canCall } from 'allowed-for';
import { CallNotAllowedInterceptor } from 'allowed-for/nestjs';
import { autorun } from 'mobx';
import { compile, MODES, ROOT } from '../support/compile';
import { serve } from '../support/serve';
import { sqliteWith } from '../support/sqlite';

const ADAPTED = ['cats-adapted', 'entities', 'cart'];
const FILES = { legacy: [...ADAPTED, 'cats-native', 'counter-app'], standard: ADAPTED };
const outDir = mode => `${ROOT}/.cache/compat/${mode}`;
const load = (mode, name) => require(`${outDir(mode)}/fixtures/compat/${name}`);

beforeAll(() => {
  for (const mode of MODES) {
    const files = FILES[mode].map(name => `fixtures/compat/${name}.ts`);
    expect(compile(files, mode, { outDir: outDir(mode) })).toEqual([]);
  }
});

async function exercise({ CatsModule }) {
  const { request, openApi } = await serve(CatsModule, app => {
    app.useGlobalPipes(new ValidationPipe()).useGlobalInterceptors(new CallNotAllowedInterceptor());
  });
  const [headers, body] = [{ token: 'secret' }, { name: 'Tom', age: 3 }];
  const answers = [
    await request('POST', '/cats', { body }),
    await request('POST', '/cats', { headers, body: { name: 'T', age: -1.5 } }),
    await request('POST', '/cats', { headers, body }),
    await request('POST', '/cats', { headers, body }),
    await request('GET', '/cats/0?greeting=hi'),
    await request('GET', '/cats/first'),
  ];
  return { answers, document: JSON.stringify(openApi(), null, 1) };
}

describe.each(MODES)('the same adapted source, compiled in %s mode', mode => {
  it('is a Nest app with the answers and the OpenAPI document of the native one', async () => {
    const native = await exercise(load('legacy', 'cats-native'));
    expect(native.answers.map(([status]) => status)).toEqual([403, 400, 201, 409, 200, 400]);
    expect(native.document).toContain('#/components/schemas/CatDto');
    expect(await exercise(load(mode, 'cats-adapted'))).toEqual(native);
  });

  it('has TypeORM save and load related entities, whose guards work', async () => {
    const { Author, Article } = load(mode, 'entities');
    const source = await sqliteWith(Author, Article);
    const authors = source.getRepository<any>(Author);
    await authors.save(authors.create({ name: 'Writer', articles: [{ status: 'draft' }, { status: 'published' }] }));
    const { name, articles } = await authors.findOneOrFail({
      where: { id: 1 },
      relations: { articles: true },
      order: { articles: { id: 'ASC' } },
    });

    expect(name).toBe('Writer');
    expect(articles.filter(article => canCall(article, 'publish'))).toMatchObject([{ status: 'draft' }]);
    articles[0].publish();
    expect(() => articles[0].publish()).toThrow(CallNotAllowedError);
  });

  it.each([
    [[], 0],
    [[5], 5],
  ])('is a MobX store that drives an autorun, constructed with %j', (args, first) => {
    const cart = new (load(mode, 'cart').Cart)(...args);
    const seen = [];
    const stop = autorun(() => seen.push([cart.total, canCall(cart, 'add')]));
    cart.add(1, 2);
    cart.close.call(undefined);
    stop();
    expect([cart.initialTotal, seen]).toEqual([
      first,
      [
        [first, true],
        [first + 3, true],
        [first + 3, false],
      ],
    ]);
  });
});

it('MobX stands beside native Nest decorators in one file', async () => {
  const { request } = await serve(load('legacy', 'counter-app').CounterModule);
  expect(await request('POST', '/counter/3')).toEqual([201, [20, 26]]);
});
