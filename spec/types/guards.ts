import {
  allowedActions,
  AllowedFor,
  AllowedWhen,
  AlwaysAllowed,
  assertAllowed,
  assertCanCall,
  canCall,
  DeniedFor,
  whyNot,
} from 'allowed-for';
import { expectTypeOf } from 'expect-type';

enum Stage {
  Draft = 'draft',
  Done = 'done',
}
enum Level {
  Low,
  High,
}

const InStatus = AllowedFor.with({ field: 'status' });
const Quietly = InStatus.with({ onRefused: () => undefined });
const Deep = AllowedFor.with({ field: 'state', read: (order: Order) => order.state.status });
const ForB = AllowedFor('typeB');
const ForTypo = AllowedFor('typoB');
const Loosely = DeniedFor.with({ field: 'active', loose: true });
declare const maybeOptions: { async: boolean } | undefined;
declare const someStrings: string[];
declare const key: unique symbol;

class Base {
  protected inherited: 'x' | 'y' = 'x';
}

export class Order extends Base {
  static genusType: 'static' | 'other' = 'static';
  genusType: 'typeA' | 'typeB' | 'typeF' = 'typeA';
  private status: 'draft' | 'paid' = 'draft';
  state: { status: 'in' | 'out' } = { status: 'in' };
  signal: (() => 'on' | 'off') & { set(value: string): void } = null!;
  optional?: 'set' | 1 | null;
  text = '';
  parent?: { kind: () => { name: 'big' | 'small' } } | null;
  'state.named': 'own' | 'name' = 'own';
  stage = Stage.Draft;
  level = Level.Low;
  active = true;
  [key]: 'p' | 'q' = 'p';

  @AllowedFor('typeB') one() {}
  @AllowedFor('typeB', 'typeF') two() {}
  @AllowedFor(['typeB', 'typeF']) array() {}
  @AllowedFor(['paid'] as const, { field: 'status' }) arrayWithOptions() {}
  @AllowedFor(someStrings) unknownValues() {}
  @AllowedFor(...someStrings) spreadValues() {}
  @AllowedFor('paid', { field: 'status' }) privateField() {}
  @AllowedFor('x', { field: 'inherited' }) protectedField() {}
  @AllowedFor('on', { field: 'signal' }) signalField() {}
  @AllowedFor('set', 1, null, { field: 'optional' }) mixed() {}
  @AllowedFor(['set', 1, null], { field: 'optional' }) mixedArray() {}
  @AllowedFor('anything', { field: 'text' }) stringField() {}
  @AllowedFor(Stage.Done, { field: 'stage' }) stringEnum() {}
  @AllowedFor(Stage.Draft, { field: 'status' }) stringEnumOnUnion() {}
  @AllowedFor(['typeB'], maybeOptions) optionalOptions() {}
  @AllowedFor(['typeB'], undefined) absentOptions() {}
  @DeniedFor(1, { field: 'active', loose: true }) looseValue() {}
  @Loosely(1) loosePreset() {}
  @AllowedFor(Level.High, { field: 'level' }) numberEnum() {}
  @AllowedFor(true, { field: 'active' }) booleanField() {}
  @AllowedFor('p', { field: key }) symbolField() {}
  @AllowedFor('in', { field: 'status', read: (order: Order) => order.state.status }) reader() {}
  @AllowedFor('typeB', { onRefused: (error, _self) => [error.code] }) handler() {
    return ['a'];
  }
  @AllowedFor('typeB', { onRefused: (_error, self: Order) => self.text }) typedHandler() {
    return '';
  }
  @AllowedWhen((order: Order) => order.active, 'it is active', { async: true }) condition() {}
  @AllowedWhen(() => true, 'it holds') bareCondition() {}
  @InStatus('paid') @Quietly('draft') @Deep('in') @Deep('x', { field: 'inherited' }) @ForB presets() {}
  @AllowedFor('in', { field: 'state.status' }) path() {}
  @AllowedFor('big', { field: 'parent.kind.name' }) pathThroughSignal() {}
  @AllowedFor('own', { field: 'state.named', read: (order: Order) => order['state.named'] }) nameWithDot() {}
  @AllowedFor('typeB', { message: 'Not now.', error: refusal => new Error(refusal.publicMessage) }) ownError() {}
  @AllowedWhen(() => true, 'it holds', { message: (_refusal, self: Order) => self.text }) ownMessage() {}
  @DeniedFor('typeA') generic<T>(value: T): T {
    return value;
  }
  @AllowedFor('static') static make() {}
  @AllowedFor('typeB') get size() {
    return 1;
  }
  @AlwaysAllowed() open() {}
  @ForB private hidden() {}

  overloaded(value: string): string;
  overloaded(value: number): number;
  @AllowedFor('typeB') overloaded(value: unknown) {
    return value;
  }

  // @ts-expect-error A typo.
  @AllowedFor('typoB') wrong() {}
  // @ts-expect-error A typo among right values.
  @DeniedFor('typeA', 'typoB') wrongSecond() {}
  // @ts-expect-error A typo in an array.
  @AllowedFor(['typeA', 'typoB']) wrongArray() {}
  // @ts-expect-error A typo against a private field.
  @AllowedFor('payed', { field: 'status' }) wrongPrivate() {}
  // @ts-expect-error A typo against an inherited, protected field.
  @AllowedFor('z', { field: 'inherited' }) wrongProtected() {}
  // @ts-expect-error A typo against a signal.
  @AllowedFor('of', { field: 'signal' }) wrongSignal() {}
  // @ts-expect-error A typo at the end of a path.
  @AllowedFor('inn', { field: 'state.status' }) wrongPath() {}
  // @ts-expect-error A typo beyond an optional step and a signal.
  @AllowedFor('bog', { field: 'parent.kind.name' }) wrongLongPath() {}
  // @ts-expect-error A dotted field is a path.
  @AllowedFor('own', { field: 'state.named' }) wrongNameWithDot() {}
  // @ts-expect-error A misspelt field.
  @AllowedFor('anything', { field: 'misspelt' }) misspeltField() {}
  // @ts-expect-error A misspelt step.
  @AllowedFor('anything', { field: 'state.misspelt' }) misspeltStep() {}
  // @ts-expect-error A message is a string.
  @AllowedFor('typeB', { message: () => 1 }) wrongMessage() {}
  // @ts-expect-error An error is returned, and is no string.
  @AllowedFor('typeB', { error: () => 'no' }) wrongError() {}
  // @ts-expect-error A number for a string.
  @AllowedFor(1, { field: 'text' }) wrongPrimitive() {}
  // @ts-expect-error A member of an enum that the field cannot hold.
  @AllowedFor(Stage.Done, { field: 'status' }) wrongEnum() {}
  // @ts-expect-error A use that is exact again is checked again.
  @Loosely(1, { loose: false }) wrongExact() {}
  // @ts-expect-error A typo against a reader's result.
  @Deep('inn') wrongReader() {}
  // @ts-expect-error A typo through chained presets.
  @Quietly('payed') wrongPreset() {}
  // @ts-expect-error A typo in a reused decorator.
  @ForTypo wrongReused() {}
  // @ts-expect-error A static has the class's field.
  @AllowedFor('typeB') static wrongStatic() {}
  // @ts-expect-error A typo on a getter.
  @AllowedFor('typoB') get wrongGetter() {
    return 1;
  }
  // @ts-expect-error An unknown option.
  @AllowedFor('typeB', { feild: 'status' }) wrongOption() {}
  // @ts-expect-error Values are primitives.
  @AllowedFor(undefined) wrongValue() {}
  // @ts-expect-error A predicate gives a boolean.
  @AllowedWhen(async () => true, 'it holds') wrongPredicate() {}
  // @ts-expect-error The predicate is for another class.
  @AllowedWhen((date: Date) => date.getDay() > 0, 'it holds') wrongSelf() {}
  // @ts-expect-error A factory is no decorator.
  @AllowedFor wrongBare() {}

  ask() {
    assertAllowed(this, ['paid'], {
      field: 'status',
      read: self => self.status,
      message: (_refusal, self) => self.status,
    });
    // @ts-expect-error A misspelt member.
    canCall(this, 'hiden');
    return canCall(this, 'one') && canCall(this, 'hidden') && canCall(this as Order, 'hidden');
  }
}

export class Box<T extends string, Other> {
  genusType!: T;
  status: 'draft' | 'paid' = 'draft';
  other!: Other;
  @AllowedFor('anything') typeParameter(_value: T) {}
  @AllowedFor(1, { field: 'other' }) unconstrained() {}
  @InStatus('paid') plainField() {}
}

@AllowedFor('a')
@AllowedWhen((self: Whole) => self.active, 'it is active')
export abstract class Whole {
  protected genusType: 'a' | 'b' = 'a';
  active = true;
  protected constructor() {}
  run() {}
}

// @ts-expect-error A typo on a class.
@AllowedFor('c')
export class WrongWhole {
  genusType: 'a' | 'b' = 'a';
}

expectTypeOf(ForB((text: string) => text.length)).toEqualTypeOf<(text: string) => number>();
expectTypeOf(ForB(Order)).toEqualTypeOf<typeof Order>();

declare const order: Order;
declare const maybe: Order | undefined;
canCall(maybe, 'one');
whyNot(maybe, 'one');
canCall(order, 'hidden');
canCall(order, key);
canCall(order, someStrings[0]);
canCall(Order, 'make');
expectTypeOf(whyNot(order, 'one')?.reason).toEqualTypeOf<'value' | 'unset' | 'condition' | 'changed' | undefined>();
expectTypeOf(allowedActions(new Box())).toEqualTypeOf<string[]>();
// @ts-expect-error A misspelt member.
canCall(order, 'won');
// @ts-expect-error A misspelt member.
whyNot(order, 'won');
// @ts-expect-error A static is not the instance's.
assertCanCall(order, 'make');
