// Definitions that work as documented, but probably not as their author meant.
import { AllowedFor, DeniedFor } from 'allowed-for';
import { Foreign, subject } from '../support/decorators';
import { allows, label, withWarnings } from '../support/outcomes';

const plan = self => self.plan;
const status = self => self.status;

describe("a method's whitelist that replaces its class's", () => {
  const define = (OnClass, OnMethod, Above: any = () => undefined) =>
    withWarnings(() => {
      @Above
      @OnClass
      class Doc {
        plan = 'free';
        status = 'draft';
        genusType = 'draft';
        @OnMethod edit() {}
        view() {}
      }
      return new Doc();
    });

  it.each([
    ['both have a reader and no field', { read: plan }, { read: status }],
    ["only the class's has", { read: plan }, {}],
    ["only the method's has", {}, { read: status }],
    ['the other names the default field', { read: plan }, { field: 'genusType', read: status }],
  ])('decides, with one warning, where %s', (_, onClass, onMethod) => {
    const { result: doc, warnings } = define(AllowedFor('pro', onClass), AllowedFor('draft', onMethod));
    expect({ edit: allows(() => doc.edit()), view: allows(() => doc.view()) }).toEqual({ edit: true, view: false });
    expect(warnings).toEqual([
      expect.stringMatching(/^@AllowedFor on Doc\.edit: the method's whitelist decides.*\{ field \}/),
    ]);
  });

  it('is not warned about again for each further rule on the class', () => {
    const rules = [AllowedFor('pro', { read: plan }), AllowedFor('draft'), AllowedFor('team', { read: plan })] as const;
    expect(define(...rules).warnings).toHaveLength(1);
  });

  it('is warned about where only one of the class whitelists lacks a field', () => {
    const named = AllowedFor('pro', { field: 'genusType', read: plan });
    expect(define(named, AllowedFor('draft'), AllowedFor('team', { read: plan })).warnings).toHaveLength(1);
  });

  it.each([
    ['neither has a reader', {}, {}],
    ['they share a reader', { read: status }, { read: status }],
    ['they name the same field', { field: 'x', read: plan }, { field: 'x', read: status }],
    ['they name different fields', { field: 'plan', read: plan }, { read: status }],
  ])('is silent where %s', (_, onClass, onMethod) => {
    expect(define(AllowedFor('pro', onClass), AllowedFor('draft', onMethod)).warnings).toEqual([]);
  });

  it("is silent beside a denial, which replaces nothing, and between a method's own rules", () => {
    expect(define(DeniedFor('pro', { read: plan }), AllowedFor('draft')).warnings).toEqual([]);
    const joined = () => subject(AllowedFor('a', { read: plan }), Foreign(), AllowedFor('b', { read: plan }));
    expect(withWarnings(joined).warnings).toEqual([]);
  });
});

describe('a field over a preset that has a reader and no field', () => {
  const Deep = DeniedFor.with({ read: (self: any) => self.meta.genus });

  it.each([
    ['in a use', () => Deep('shipped', { field: 'status' })],
    ['in another preset', () => Deep.with({ field: 'status' })('shipped')],
    ['in a preset and again in its use', () => Deep.with({ field: 'status' })('shipped', { field: 'status' })],
  ])('is only a label %s, with one warning however often the guard is used', (_, makeGuard) => {
    const guard = makeGuard();
    const { result: make, warnings } = withWarnings(() => [subject(guard), subject(guard)][0]);
    expect(make({ status: 'shipped', meta: { genus: 'a' } }).run()).toBe('ran');
    expect(warnings).toEqual([
      expect.stringContaining(`@DeniedFor ${label('Subject', 'run')} its preset has a reader`),
    ]);
    expect(warnings[0]).toContain('Add { field } beside { read } in the preset');
  });

  it.each([
    ['no field', () => Deep('a', { async: true })],
    ['a field with a reader of its own', () => Deep('a', { field: 'status', read: status })],
    ['a preset with both', () => DeniedFor.with({ field: 'plan', read: plan })('a', { field: 'plan' })],
    ['a later field, which leaves the reader behind', () => Deep.with({ field: 'x' })('a', { field: 'status' })],
  ])('is silent with %s', (_, makeGuard) => {
    expect(withWarnings(() => subject(makeGuard())).warnings).toEqual([]);
  });
});
