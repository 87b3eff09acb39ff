export type { TargetOptions } from '../decorate/lookup.js';
export type { ClassOnlyDecorator, MarkingDecorator } from '../decorate/types.js';
export { criteriaOf } from '../policy/criteria.js';
export type { Comparison, Criterion } from '../policy/criteria.js';
export { policyFor } from '../policy/policy-for.js';
export { transitionsOf } from '../policy/transitions-of.js';
export type { PolicyRule } from '../policy/types/pattern-types.js';
export type {
  Allowed,
  Checked,
  ClassPolicy,
  ExplainOptions,
  Explanation,
  PlainPolicy,
  Policy,
  PolicyOptions,
  Reason,
} from '../policy/types/policy-types.js';
export { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
export type { GuardRule } from '../rules/describe.js';
export { observeRefusals } from '../rules/observe-refusals.js';
export type { Transition } from '../rules/rule.js';
export { future, past } from '../rules/time.js';
export type { GuardValue, JsonValue, TimeMatch } from '../rules/values.js';
export { AllowedBy } from './allowed-by.js';
export type { ArgumentGuard } from './allowed-by.js';
export { assertAllowed } from './assert-allowed.js';
export { allowedActions, assertCanCall, canCall, whyNot } from './can-call.js';
export type { CallOptions, InspectOptions } from './can-call.js';
export { AllowedFor, AllowedWhen, AlwaysAllowed, DeniedFor } from './decorators.js';
export { formatGuardTable } from './format-guard-table.js';
export { guardTable } from './guard-table.js';
export type { GuardTable, GuardTableRow } from './guard-table.js';
export { InheritGuards } from './inherit-guards.js';
export { droppedGuards } from './inheritance.js';
export type { DroppedGuard } from './inheritance.js';
export { policyOf } from './policy-of.js';
export { rulesOf, whitelistOf } from './rules-of.js';
export type {
  AssertOptions,
  ConditionGuardFactory,
  FieldGuard,
  FieldGuardFactory,
  FieldOptions,
  Guard,
  GuardOptions,
  WhitelistOptions,
} from './types/guard-types.js';
