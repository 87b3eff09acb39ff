// Random class hierarchies with random rules, inheritance of guards, mixins and run-time decoration, judged by a model.
import { CallNotAllowedError, canCall, droppedGuards, whyNot } from 'allowed-for';
import fc from 'fast-check';
import { expectTypeError } from '../support/outcomes';
import { build, Root } from './model/build';
import { levels, states } from './model/plans';
import { firstRefusal, hasGuards, predict, ROOT } from './model/predict';

const labelOf = refusal => refusal?.field ?? refusal?.description;

function outcomeOf(record) {
  try {
    return record.run();
  } catch (error) {
    if (error instanceof CallNotAllowedError) return labelOf(error);
    throw error;
  }
}

it('the call, canCall, whyNot and the model agree', () => {
  const seen = {
    allowed: 0,
    refused: 0,
    mistakes: 0,
    mixins: 0,
    undone: 0,
    refusedUndos: 0,
    keptRules: 0,
    inheritedClassRules: 0,
  };

  const property = fc.property(levels, states, (plans, fieldSets) => {
    const built = [{ Type: Root, model: ROOT }];
    for (const drawn of plans) {
      const parent = built.at(-1);
      const plan = hasGuards(parent.model) ? drawn : { ...drawn, inheritsAt: null };
      const model = predict(parent.model, plan);
      if (model.isMistake) {
        expectTypeError(() => build(parent.Type, plan), 'has two readers');
        seen.mistakes++;
        break;
      }
      const { Type, refusedUndos } = build(parent.Type, plan);
      expect(refusedUndos).toBe(model.refusedUndos);
      built.push({ Type, model });
      if (model.inherited) seen[model.inherited]++;
      if (model.inherited && !plan.mixin) expect(droppedGuards(Type)).toEqual([]);
      seen.mixins += plan.mixin ? 1 : 0;
      seen.undone += Math.min(plan.undos, plan.patches.length) - refusedUndos;
      seen.refusedUndos += refusedUndos;
    }

    // Ancestors are asked last too, to show that nothing below has changed them.
    for (const { Type, model } of built.slice(1)) {
      for (const fields of fieldSets) {
        const record = Object.assign(new Type(), fields);
        const refusal = firstRefusal(model.inspected, fields);
        expect({
          canCall: canCall(record, 'run'),
          whyNot: labelOf(whyNot(record, 'run')),
          call: outcomeOf(record),
        }).toEqual({
          canCall: !refusal,
          whyNot: refusal,
          call: refusal ?? firstRefusal(model.viaSuper, fields) ?? 'ran',
        });
        seen[refusal ? 'refused' : 'allowed']++;
      }
    }
  });

  fc.assert(property, { seed: 20260101, numRuns: 1200 });
  const rare = Object.entries(seen).filter(([, count]) => count < 30);
  expect(rare).toEqual([]);
  expect(seen.allowed).toBeGreaterThan(500);
});
