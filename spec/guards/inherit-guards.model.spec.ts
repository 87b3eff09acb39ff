// Random chains of classes, built twice: with `@InheritGuards()` on one of them, and without it there.
import fc from 'fast-check';
import { allows } from '../support/outcomes';
import { build, Root } from './model/build';
import { chains, states } from './model/plans';

/** The classes, as far as they can be defined. Two readers for one field, or nothing to inherit, end a chain. */
function classesOf(plans) {
  const classes = [];
  try {
    for (const plan of plans) classes.push(build(classes.at(-1) ?? Root, plan).Type);
  } catch (error) {
    if (!/has two readers|nothing to inherit/.test(error.message)) throw error;
  }
  return classes;
}

it('adding @InheritGuards() to a class never allows a call that is refused without it, there or in a subclass', () => {
  const seen = { closed: 0, closedInSubclass: 0, stayedOpen: 0 };

  const property = fc.property(chains, fc.nat(), fc.nat(2), states, (plans, drawn, place, fieldSets) => {
    const changed = 1 + (drawn % (plans.length - 2));
    const [without, withIt] = [null, place].map(inheritsAt =>
      classesOf(plans.with(changed, { ...plans[changed], inheritsAt })),
    );

    for (let level = changed; level < Math.min(without.length, withIt.length); level++) {
      for (const fields of fieldSets) {
        const [before, after] = [without, withIt].map(classes =>
          allows(() => Object.assign(new classes[level](), fields).run()),
        );
        expect({ level, fields, isOpened: after && !before }).toEqual({ level, fields, isOpened: false });
        if (before) seen[after ? 'stayedOpen' : level > changed ? 'closedInSubclass' : 'closed']++;
      }
    }
  });

  fc.assert(property, { seed: 20261231, numRuns: 2000 });
  expect(Object.entries(seen).filter(([, count]) => count < 100)).toEqual([]);
});
