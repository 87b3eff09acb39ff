import { AllowedWhen, CallNotAllowedError } from 'allowed-for';
import { subject } from '../support/decorators';
import { expectTypeError } from '../support/outcomes';

const OrReason = AllowedWhen.with({ onRefused: refusal => refusal.publicMessage });
const refusedBy = (factory, options?) => () => subject(factory(() => false, 'it is ready', options))().run();

it('a preset has its options, and lets an allowed call through', () => {
  expect(refusedBy(OrReason)()).toBe('run is not allowed');
  expect(subject(OrReason(() => true, 'always'))().run()).toBe(subject()().run());
});

it('presets chain, a use overrides them, and neither changes the first', async () => {
  const Worded = OrReason.with({ message: 'Wait.' });
  expect([refusedBy(Worded)(), refusedBy(Worded, { message: 'No.' })(), refusedBy(OrReason)()]).toEqual([
    'Wait.',
    'No.',
    'run is not allowed',
  ]);
  await expect(refusedBy(Worded.with({ async: true }))()).resolves.toBe('Wait.');
  expect(refusedBy(AllowedWhen)).toThrow(CallNotAllowedError);
});

it("a use's error leaves the preset's onRefused behind", () => {
  expect(refusedBy(OrReason, { error: () => new RangeError() })).toThrow(RangeError);
});

it('the options are copied', () => {
  const options = { message: 'Wait.' };
  const Worded = AllowedWhen.with(options);
  options.message = 'No.';
  expect(refusedBy(Worded)).toThrow('Wait.');
});

it('bad options are an error where they are written', () => {
  expectTypeError(
    () => AllowedWhen.with({ field: 'status' } as any),
    "@AllowedWhen.with: the option 'field' is unknown",
  );
  expectTypeError(refusedBy(OrReason, 'late'), '@AllowedWhen on', "the options are 'late'");
  expectTypeError(() => subject(OrReason), 'without parentheses');
});
