import { atParameter, designTypes, legacy, standard } from 'allowed-for/compat';
import type { AdaptedDecorator, Adapter } from 'allowed-for/compat';

declare function Column(): PropertyDecorator;
declare function Column(type: 'text', length?: number): PropertyDecorator;
declare function Column(options: { unique: boolean }): PropertyDecorator;
declare function Relation<T>(type: () => new () => T, inverse: (other: T) => unknown): PropertyDecorator;
declare function Route(path: string): MethodDecorator;
declare const Inject: ParameterDecorator;
declare function logged(level: number): (value: unknown, context: { kind: string }) => void;

const AdaptedColumn = legacy.factory(Column);
const AdaptedRelation = legacy.factory(Relation);
const Get = legacy.factory(Route);
const Logged = standard.factory(logged);

@legacy(atParameter(0, Inject), designTypes({ params: [Date] }))
@standard()
export class Host {
  @AdaptedColumn() bare = '';
  @AdaptedColumn('text', 10) typed = '';
  @AdaptedColumn({ unique: true }) field = '';
  @AdaptedRelation(() => Date, date => date.getDay()) related = '';
  @Get('/') @Logged(1) run() {}
  @standard.getter(logged(1)) static get count() {
    return 1;
  }

  // @ts-expect-error The factory keeps its parameters.
  @Get(1) wrongArgument() {}
  // @ts-expect-error No overload takes this.
  @AdaptedColumn('texte') wrongOverload = '';
  // @ts-expect-error The inverse side is typed.
  @AdaptedRelation(() => Date, date => date.getWeek()) wrongInverse = '';
  // @ts-expect-error A decorator is a function.
  @legacy('Get') wrongDecorator() {}
}

class Db {
  query() {}
}
class Log {
  write() {}
}
class FileLog extends Log {
  path = '';
}
enum Level {
  Low,
}

@legacy(Route('/'), designTypes({ params: [FileLog, Db, Object] }))
export class Service<Row> {
  constructor(_log: Log, _db?: Db | null, _options?: { url: string }) {}

  @legacy(designTypes({ params: [String, Number, Boolean, Array, Function, Promise, Object, Log, Object] }))
  find(_a: 'a', _b: Level, _c: boolean, _d: Db[], _e: () => void, _f: Promise<1>, _g: 1 | 'a', _h: FileLog, _i: Row) {}
  @legacy(designTypes({ params: [String, Object] })) rest(..._ids: string[]) {}
  @legacy(designTypes({ params: [String, Db] })) untyped(_one: unknown, _other: any) {}
  @legacy(designTypes({ params: [] as (typeof Db)[] })) unknownTypes(_log: Log) {}
  @legacy(designTypes({ type: String })) name = '';

  // @ts-expect-error The types are swapped.
  @legacy(Route('/'), designTypes({ params: [Db, String] })) swapped(_id: string, _db: Db) {}
}

// @ts-expect-error The types are swapped.
@legacy(designTypes({ params: [Db, Log] }))
export class Swapped {
  constructor(_log: Log, _db: Db) {}
}

export const typed = { types: designTypes({ params: [Db] }), Typed: legacy(designTypes({ params: [Db] })) };
export const asAdapter: Adapter = legacy;
export const asDecorator: AdaptedDecorator & ClassDecorator = typed.Typed;
