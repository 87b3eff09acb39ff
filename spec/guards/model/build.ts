// Carries out a plan with the library.
import { AllowedFor, AllowedWhen, AlwaysAllowed, DeniedFor, InheritGuards } from 'allowed-for';
import { decorateMember } from 'allowed-for/wrap';
import { applyMixins, Foreign } from '../../support/decorators';
import { SOURCES } from './plans';

function decoratorFor({ kind, source, values, loose, flag }: any = {}): any {
  if (kind === 'allow') return AllowedFor(values, { ...SOURCES[source].options, loose });
  if (kind === 'deny') return DeniedFor(values, { ...SOURCES[source].options, loose });
  if (kind === 'when') return AllowedWhen(self => self[flag], flag);
  if (kind === 'inherit') return InheritGuards();
  return kind === 'always' ? AlwaysAllowed() : kind === 'foreign' ? Foreign() : () => undefined;
}

export class Root {
  run() {
    return 'ran';
  }
}

function define(Parent, method, classRules): any {
  const [X, Y, Z] = [0, 1, 2].map(index => decoratorFor(classRules[index]));
  if (!method) {
    @X
    @Y
    @Z
    class Inheriting extends Parent {
      [Symbol('other')]() {}
    }
    return Inheriting;
  }
  const [A, B, C, D] = [0, 1, 2, 3].map(index => decoratorFor(method.stack[index]));
  @X
  @Y
  @Z
  class Overriding extends Parent {
    @A @B @C @D run() {
      return method.callsSuper ? super.run() : 'ran';
    }
  }
  return Overriding;
}

/** The class of one level, and how many of its undos were refused. */
export function build(Parent, plan) {
  const { method, classRules, inheritsAt, isConstructedEarly, mixin, patches, lateClassRule, undos } = plan;
  const Type = define(
    Parent,
    method,
    inheritsAt === null ? classRules : classRules.toSpliced(inheritsAt, 0, { kind: 'inherit' }),
  );
  if (isConstructedEarly) new Type();
  if (mixin) {
    const Source = define(Object, { stack: mixin.stack }, mixin.classRules);
    if (mixin.copiesConstructor) applyMixins(Type, Source);
    else Type.prototype.run = Source.prototype.run;
  }
  const undoers = patches.map(patch => decorateMember(Type.prototype, 'run', ...patch.map(decoratorFor)));
  if (lateClassRule) decoratorFor(lateClassRule)(Type);

  let refusedUndos = 0;
  for (const undo of undoers.reverse().slice(0, undos)) {
    try {
      undo();
    } catch (error) {
      expect(error.message).toContain('undoing this would remove that too');
      refusedUndos++;
    }
  }
  return { Type, refusedUndos };
}
