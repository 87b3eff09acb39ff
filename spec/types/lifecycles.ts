import { AllowedFor, AllowedWhen, DeniedFor, InheritGuards } from 'allowed-for';
import type { FieldGuardFactory, FieldOptions, WhitelistOptions } from 'allowed-for';
import { verifyGuards } from 'allowed-for/testing';

type Status = 'draft' | 'paid' | 'shipped';
enum Level {
  Low,
  High,
}

const InStatus = AllowedFor.with({ field: 'status' });
const Paying = InStatus.with({ leadsTo: 'paid' });
const Mistyped = InStatus.with({ leadsTo: 'piad' });
const AnyFieldToPaid = AllowedFor.with({ leadsTo: 'paid' });
const shared: FieldOptions = { message: 'Not now.' };
const declared: WhitelistOptions = { leadsTo: 'paid' };
export const key = Symbol();

export abstract class Order {
  genusType: Status = 'draft';
  level = Level.Low;
  status: Status = 'draft';

  @AllowedFor('draft', { field: 'status', leadsTo: 'paid' }) pay(): void {}
  @InStatus(['draft', 'paid'], { leadsTo: ['paid', 'shipped'] }) advance(): void {}
  @AllowedFor(Level.Low, { field: 'level', leadsTo: Level.High }) raise(): void {}
  @Paying('draft') preset(): void {}
  @Mistyped('draft', { leadsTo: 'paid' }) overridden(): void {}
  @InStatus('draft', { loose: true, leadsTo: 1 }) loose(): void {}
  @AllowedFor('draft', shared) @DeniedFor('paid', shared) @AllowedFor('paid', declared) widened(): void {}
  @InStatus('paid') private audit(): void {}
  private pack(): void {}
  [key](): void {}

  // @ts-expect-error The field cannot hold it.
  @InStatus('draft', { leadsTo: 'piad' }) typo(): void {}
  // @ts-expect-error The field cannot hold one of them.
  @InStatus(['draft'], { leadsTo: ['paid', 'shiped'] }) typoInList(): void {}
  // @ts-expect-error The field cannot hold the preset's.
  @Mistyped('draft') typoInPreset(): void {}
  // @ts-expect-error The field cannot hold the preset's, with other options.
  @Mistyped('draft', { message: 'No.' }) typoInPresetWithOptions(): void {}
}

// @ts-expect-error A denial has no transitions.
DeniedFor('draft', { leadsTo: 'paid' });
// @ts-expect-error Nor has its preset.
DeniedFor.with({ leadsTo: 'paid' });
// @ts-expect-error Nor has a use of its preset.
DeniedFor.with({ field: 'status' })(['draft'], { leadsTo: 'paid' });
// @ts-expect-error Nor has a condition.
AllowedWhen(() => true, 'it holds', { leadsTo: 'paid' });

// Either factory serves where the other's type is asked for.
export const factories: FieldGuardFactory[] = [AllowedFor, DeniedFor];
export const likeDenials: (typeof DeniedFor)[] = [AllowedFor, DeniedFor];
export const chosen = (Math.random() > 0.5 ? AllowedFor : DeniedFor)('draft', { field: 'status' });
export const Denying = DeniedFor.with({ field: 'status' });
export const annotated: FieldGuardFactory<'status'>[] = [Denying, InStatus];
export const Alias = DeniedFor;

@InheritGuards()
export abstract class Middle extends Order {}

@InheritGuards()
export class RushOrder extends Middle {
  // @ts-expect-error It stands on the class.
  @InheritGuards() pay(): void {}
}

const make = (status: Status) => Object.assign(new RushOrder(), { status });

export const verified: Promise<void> = verifyGuards(make, { draft: ['pay', key], paid: ['audit'], shipped: [] });
void verifyGuards(async (status: Status) => make(status), { draft: ['pay'], paid: [], shipped: [] });
void verifyGuards(make, { draft: [], paid: [], shipped: [] });
void verifyGuards(make, { draft: ['pay'], paid: [], shipped: [] } as const);
void verifyGuards(make, { draft: [key], paid: ['pay', 'audit'], shipped: ['pack'] });
void verifyGuards(make, { draft: ['pack'], paid: ['audit', key], shipped: [key, 'pack', 'pay'] });
// @ts-expect-error A method is misspelt beside a symbol.
void verifyGuards(make, { draft: [key], paid: ['audit'], shipped: ['pakc'] });
// @ts-expect-error A status is missing.
void verifyGuards(make, { draft: ['pay'], paid: [] });
// @ts-expect-error There is no such status.
void verifyGuards(make, { draft: [], paid: [], shipped: [], lost: [] });
// @ts-expect-error A method is misspelt.
void verifyGuards(make, { draft: ['pay', 'pya'], paid: [], shipped: [] });
// @ts-expect-error It is a field.
void verifyGuards(make, { draft: ['status'], paid: [], shipped: [] });

const atLevel = (level: Level | null) => Object.assign(new RushOrder(), { level });

void verifyGuards(
  atLevel,
  new Map([
    [Level.Low, ['raise', 'audit']],
    [Level.High, []],
    [null, []],
  ]),
);
void verifyGuards(
  (level: number) => atLevel(level),
  new Map([
    [0, ['raise']],
    [1, []],
  ]),
);
void verifyGuards(
  atLevel,
  new Map([
    [Level.Low, [key, 'pack', 'pay']],
    [Level.High, ['audit']],
    [null, [key]],
  ]),
);
void verifyGuards(atLevel, new Map<Level, string[]>());
// @ts-expect-error The keys of an object would reach the factory as strings.
void verifyGuards((level: Level) => atLevel(level), { [Level.Low]: ['raise'], [Level.High]: [] });
// @ts-expect-error A method is misspelt.
void verifyGuards(atLevel, new Map([[Level.Low, ['riase']]]));
// @ts-expect-error The factory does not take that status.
void verifyGuards(atLevel, new Map([['low', ['raise']]]));

export class Parcel {
  status: Status = 'draft';
  size: 'small' | 'large' = 'small';

  // The preset's `leadsTo` is about `status`, and stays behind.
  @Paying('small', { field: 'size' }) wrap() {}
  @Paying(['small'], { field: 'size', leadsTo: 'large' }) grow() {}
  // @ts-expect-error It is checked on its own field.
  @Mistyped('draft', { field: 'status' }) pay() {}
  // @ts-expect-error A preset that names no field brings its `leadsTo` along.
  @AnyFieldToPaid('small', { field: 'size' }) shrink() {}
}
