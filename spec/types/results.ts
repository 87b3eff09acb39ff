// What a refused call gives has to be of the member's type. It compiles with `strict` and without.
import { AllowedBy, AllowedFor, AllowedWhen, DeniedFor, policyFor } from 'allowed-for';
import type { ArgumentGuard, ConditionGuardFactory, FieldGuardFactory, Guard, GuardOptions } from 'allowed-for';

type Result = { ok: true } | { ok: false; errors: ['refused', 403][] };
type Tree = Tree[] | string;

/** The shape of RxJS's. */
declare class Observable<Value> {
  private source: unknown;
  subscribe(next: (value: Value) => void): void;
}
declare function of<Value>(value: Value): Observable<Value>;
declare function todo(): never;
declare function deny(): void;
declare const someOptions: GuardOptions;

const failure = () => ({ ok: false, errors: [['refused', 403]] });
const cards = policyFor<{ genusType: 'a' | 'b' }>('Card')({ charge: { when: { genusType: 'a' } } });

export const OrFailure = AllowedFor.with({ onRefused: failure });
export const OnlyWhen = AllowedWhen.with({ onRefused: failure });
export const Later = DeniedFor.with({ async: true });
export const guards = { Failing: OrFailure('a'), OnCard: AllowedBy(cards, 'charge', { arg: 0, onRefused: failure }) };

export class Card {
  genusType: 'a' | 'b' = 'a';

  @AllowedFor('a', { onRefused: () => false }) same(): boolean {
    return todo();
  }
  @OrFailure('a') @OnlyWhen(() => true, 'it holds') widened(): Result {
    return todo();
  }
  @OrFailure('a') async awaited(): Promise<Result> {
    return todo();
  }
  @AllowedFor('a', { onRefused: async () => false }) promised(): Promise<boolean> {
    return todo();
  }
  @AllowedFor('a', { onRefused: () => of('no') }) streamed(): Observable<'yes' | 'no'> {
    return todo();
  }
  @AllowedFor('a', { onRefused: () => [['leaf']] }) nested(): Tree {
    return todo();
  }
  @AllowedFor('a', { onRefused: deny }) throwing(): boolean {
    return todo();
  }
  @AllowedFor('a', { onRefused: () => JSON.parse('1') }) untyped(): boolean {
    return todo();
  }
  @AllowedFor('a', someOptions) annotated(): boolean {
    return todo();
  }
  @OrFailure('a', { error: () => new Error() }) @OrFailure('a', { onRefused: () => false }) replaced(): boolean {
    return todo();
  }
  @OrFailure('a') generic<Value>(_value: Value): Value {
    return todo();
  }
  @AllowedFor('a', { onRefused: () => '' }) get label(): string {
    return todo();
  }
  @OrFailure('a') @Later('b') unread(): void {}
  @OrFailure('a') async unreadLater(): Promise<void> {}
  @OrFailure('a') set note(_text: string) {}
  @Later('b') lowered(): PromiseLike<boolean> {
    return todo();
  }
  @Later('b') either(): boolean | Promise<boolean> {
    return todo();
  }
  @Later('b', { async: false }) atOnce(): boolean {
    return todo();
  }

  overloaded(id: string): Result;
  overloaded(id: number): boolean;
  @OrFailure('a') overloaded(_id: unknown): unknown {
    return todo();
  }

  // @ts-expect-error An object in place of a boolean is truthy.
  @AllowedFor('a', { onRefused: () => ({ ok: false }) }) charge(): boolean {
    return todo();
  }
  // @ts-expect-error The handler is a preset's.
  @OrFailure('a') fromPreset(): boolean {
    return todo();
  }
  // @ts-expect-error Other options leave that handler in place.
  @OrFailure(['a'], { message: 'No.' }) withOptions(): boolean {
    return todo();
  }
  // @ts-expect-error The guard is a condition.
  @OnlyWhen(() => true, 'it holds') onCondition(): boolean {
    return todo();
  }
  // @ts-expect-error The member is async.
  @OrFailure('a') private async later(): Promise<boolean> {
    return todo();
  }
  // @ts-expect-error The member is a type predicate.
  @OrFailure('a') isA(): this is { genusType: 'a' } {
    return todo();
  }
  // @ts-expect-error The rules are a policy's.
  @AllowedBy(cards, 'charge', { onRefused: failure }) byPolicy(): boolean {
    return todo();
  }
  // @ts-expect-error They are on an argument.
  @guards.OnCard byArgument(_card: Card): boolean {
    return todo();
  }
  // @ts-expect-error A promise is truthy too.
  @AllowedFor('a', { onRefused: async () => false }) asyncHandler(): boolean {
    return todo();
  }
  // @ts-expect-error The option makes the refusal a promise.
  @Later('b') mayWrite(): boolean {
    return todo();
  }
  // @ts-expect-error Nobody can subscribe to a promise.
  @AllowedWhen(() => true, 'it holds', { async: true }) stream(): Observable<string> {
    return todo();
  }
  // @ts-expect-error The rules are a policy's.
  @AllowedBy(cards, 'charge', { async: true }) mayRead(): boolean {
    return todo();
  }
}

export class Box<Value> {
  genusType = 'a';
  @OrFailure('a') @Later('b') open(): Value {
    return todo();
  }
}

export const fitting: () => Result = guards.Failing((): Result => ({ ok: true }));
// @ts-expect-error The function gives a boolean.
export const wrong: () => boolean = guards.Failing(() => true);

// What the compiler knows of the options does not get in the way of an annotation.
export const anyGuards: Guard[] = [guards.Failing, Later('b'), OnlyWhen(() => true, 'it holds')];
export const anyFactories: [FieldGuardFactory[], ConditionGuardFactory] = [[OrFailure, Later], OnlyWhen];
export const onArgument: ArgumentGuard<{ genusType: 'a' | 'b' }, 0> = guards.OnCard;
export const forApplyDecorators: MethodDecorator & ClassDecorator = guards.Failing;
