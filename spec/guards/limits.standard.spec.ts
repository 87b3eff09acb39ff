// The limits in docs/rare-limits.md that apply with experimentalDecorators off, each with its cure.
import { AllowedFor, canCall } from 'allowed-for';
import { mismatchesOf } from '../support/mismatches';
import { allowedAs } from '../support/outcomes';

it('an arrow-function field loses its guard when it is assigned, which stubs and spies rely on', async () => {
  class Panel {
    handle = () => {};
    @AllowedFor('a') save = () => {};
    @AllowedFor('a') cured = () => this.handle();
  }
  const panel = Object.assign(new Panel(), { save() {}, handle() {} });
  expect(allowedAs(panel, self => self.save())).toEqual(['a', 'b', 'c']);
  expect(canCall(panel, 'save')).toBe(false);
  expect(allowedAs(panel, self => self.cured())).toEqual(['a']);

  const assigned = genusType => Object.assign(new Panel(), { genusType, save() {} });
  expect(await mismatchesOf(assigned, { b: [] })).toEqual([
    ["'b'", 'save', 'refused', 'not refused: the call returned'],
  ]);
});

it('a class decorator cannot seal its class, which has yet to get its metadata, but an initializer can', () => {
  const seal = type => void Object.seal(type);
  expect(() => {
    @seal
    class _Report {}
  }).toThrow(/Symbol\.metadata.*not extensible/);

  @((type, context) => context.addInitializer(() => seal(type)))
  class Cured {}
  expect(Object.isSealed(Cured)).toBe(true);
});
