import { expect as importedExpect } from '@jest/globals';
import { AllowedFor, AllowedWhen, DeniedFor, policyFor } from 'allowed-for';
import { guardMatchers, jasmineGuardMatchers } from 'allowed-for/testing';
import { expectTypeError, thrownBy } from '../support/outcomes';

expect.extend(guardMatchers);

class Form {
  genusType = 'a';
  plan = () => 'pro';
  @AllowedFor('a', 'b') @DeniedFor('free', { field: 'plan' }) @AllowedWhen(() => true, 'it is fine') open() {}
  @AllowedFor('c') close() {}
  @AllowedFor('c', { on: 'set' }) accessor title = '';
  @AllowedFor(1) static make() {}
  print() {}
}
class Careless extends Form {
  open() {}
  static make() {}
}
const form = new Form();

describe.each([
  ['the global expect', expect],
  ['@jest/globals', importedExpect],
])('under %s', (_, check: any) => {
  it('the matchers pass for what is true', () => {
    check(form).toAllow('open');
    check(form).not.toAllow('close');
    check(form).toAllow('title', { on: 'get' });
    check(Form).toHaveWhitelist('open', ['b', 'a', 'a']);
    check(Form).toHaveWhitelist('make', [1], { static: true });
    for (const values of [['a'], ['a', 'c'], ['a', 'b', 'c']]) check(Form).not.toHaveWhitelist('open', values);
    check(Form).toKeepInheritedGuards();
    check(Careless).not.toKeepInheritedGuards({ static: true });
  });

  it.each([
    [
      () => check(form).toAllow('close'),
      "Expected Form.close to be allowed.\n\nForm.close is not allowed\n  genusType is 'a', expected 'c'",
    ],
    [
      () => check(form).not.toAllow('open'),
      "Expected Form.open to be refused, but its rules pass:\n\n  allowed for genusType in ['a', 'b']; it is 'a'\n  denied for plan in ['free']; it is 'pro'\n  allowed when it is fine",
    ],
    [() => check(form).not.toAllow('print'), 'Expected Form.print to be refused, but it has no rules.'],
    [
      () => check(Form).toHaveWhitelist('open', ['a']),
      "Expected Form.open to have the whitelist ['a'], but it has ['a', 'b'].",
    ],
    [() => check(Form).toHaveWhitelist('print', []), 'Expected Form.print to have the whitelist [], but it has none.'],
    [
      () => check(Form).not.toHaveWhitelist('close', ['c']),
      "Expected Form.close not to have the whitelist ['c'], but it has ['c'].",
    ],
    [
      () => check(Careless).toKeepInheritedGuards(),
      "Expected Careless to keep its inherited guards, but its overrides drop:\n\n  open: allowed for genusType in ['a', 'b']\n  open: denied for plan in ['free']\n  open: allowed when it is fine",
    ],
    [() => check(Form).not.toKeepInheritedGuards(), 'Expected Form to drop an inherited guard, but it keeps them all.'],
  ])('a failure shows the rule and the actual value (%#)', (assertion, message) => {
    expect(thrownBy(assertion).message).toBe(message);
  });

  it('a wrong question fails under .not too', () => {
    expectTypeError(() => check(form).not.toAllow('opne'), 'no such member');
    expectTypeError(() => check(undefined).not.toAllow('open'), 'undefined has no member');
    expectTypeError(() => check(Form).not.toHaveWhitelist('open', 'a'), "toHaveWhitelist: the values are 'a'");
  });
});

// Real Jasmine and Karma run them in the matrix.
it.each([
  ['toAllow', [form, 'open'], true],
  ['toAllow', [form, 'title', { on: 'set' }], false],
  ['toHaveWhitelist', [Form, 'make', [1], { static: true }], true],
  ['toKeepInheritedGuards', [Careless], false],
])("Jasmine's %s gives the verdict and the message of Jest's (%#)", (name, args: any[], pass) => {
  const message = guardMatchers[name](...args).message();
  expect(jasmineGuardMatchers[name]().compare(...args)).toEqual({ pass, message });
});

describe('an asymmetric form', () => {
  const forms = policyFor('Form')({ close: { when: { genusType: 'c' } } });
  const NO_OBJECTS = [null, undefined, 'open', 1];
  const WITHOUT_MEMBER = [...NO_OBJECTS, {}, new Date(0), () => {}, class {}, policyFor('Empty')({})];
  const matching = (matcher, candidates) => candidates.filter(candidate => matcher.asymmetricMatch(candidate));

  it('passes over the other elements of a list, and the other calls of a mock', () => {
    expect([null, form]).toContainEqual(expect.toAllow('open'));
    const save = jest.fn();
    save({ id: 1 });
    save(form);
    expect(save).toHaveBeenCalledWith(expect.toAllow('open'));
  });

  it('of toAllow matches only what has the member, also when negated', () => {
    const candidates = [...WITHOUT_MEMBER, form];
    expect(matching(expect.toAllow('open'), candidates)).toEqual([form]);
    expect(matching(expect.toAllow('print'), candidates)).toEqual([form]);
    expect(matching(expect.not.toAllow('open'), candidates)).toEqual([]);
    expect(matching(expect.not.toAllow('close'), candidates)).toEqual([form]);
  });

  it('of toHaveWhitelist matches only what has the member or the action, also when negated', () => {
    const candidates = [...WITHOUT_MEMBER, Form, form, forms];
    expect(matching(expect.toHaveWhitelist('close', ['c']), candidates)).toEqual([Form, form, forms]);
    expect(matching(expect.not.toHaveWhitelist('close', ['c']), candidates)).toEqual([]);
    expect(matching(expect.toHaveWhitelist('make', [1], { static: true }), candidates)).toEqual([Form, form]);
  });

  it('of toKeepInheritedGuards matches only classes and objects, also when negated', () => {
    const candidates = [...NO_OBJECTS, () => {}, Form, form, Careless];
    expect(matching(expect.toKeepInheritedGuards(), candidates)).toEqual([Form, form]);
    expect(matching(expect.not.toKeepInheritedGuards(), candidates)).toEqual([Careless]);
  });

  it('still reports a mistake in its own arguments', () => {
    expectTypeError(() => matching(expect.toAllow(undefined), [form]), 'the member is undefined');
    expectTypeError(() => matching(expect.toAllow('open', { feild: 'plan' } as any), [form]), "'feild'");
  });

  it('leaves the plain form throwing, also after .resolves', async () => {
    expectTypeError(() => expect({}).not.toAllow('open'), 'there is no such member');
    await expect(expect(Promise.resolve(null)).resolves.not.toAllow('open')).rejects.toThrow('null has no member');
  });
});
