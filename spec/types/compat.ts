import { atParameter, designTypes, legacy, standard } from 'allowed-for/compat';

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
