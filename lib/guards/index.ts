export type { ClassOnlyDecorator, MarkingDecorator } from '../core/decorator-types.js';
export type { TargetOptions } from '../core/registry/lookup.js';
export type { Comparison, Criterion } from '../policy/criteria.js';
export { policyFor } from '../policy/plain/policy-for.js';
export { transitionsOf } from '../policy/transitions-of.js';
export type { PolicyRule } from '../policy/types/pattern-types.js';
export type { Allowed, Checked, PlainPolicy } from '../policy/types/plain-policy-types.js';
export type { ExplainOptions, Explanation, Policy, PolicyOptions, Reason } from '../policy/types/policy-types.js';
export { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
export type { GuardRule } from '../rules/describe.js';
export type { JsonValue } from '../rules/json-value.js';
export { observeRefusals } from '../rules/observe-refusals.js';
export type { Transition } from '../rules/rule.js';
export { future, past } from '../rules/time.js';
export type { GuardValue, TimeMatch } from '../rules/values.js';
export { AllowedWhen } from './allowed-when.js';
export { AlwaysAllowed } from './always-allowed.js';
export { assertAllowed } from './assert-allowed.js';
export { AllowedFor, DeniedFor } from './field-guards.js';
export { InheritGuards } from './inherit-guards.js';
export { allowedActions, assertCanCall, canCall, whyNot } from './inspect/can-call.js';
export { criteriaOf } from './inspect/criteria-of.js';
export { droppedGuards } from './inspect/dropped-guards.js';
export type { DroppedGuard } from './inspect/dropped-guards.js';
export type { CallOptions, InspectOptions } from './inspect/find-rules.js';
export { formatGuardTable } from './inspect/format-guard-table.js';
export { guardTable } from './inspect/guard-table.js';
export type { GuardTable } from './inspect/guard-table.js';
export { rulesOf, whitelistOf } from './inspect/rules-of.js';
export type { GuardTableRow } from './inspect/table-row.js';
export { AllowedBy } from './policies/allowed-by.js';
export { policyOf } from './policies/policy-of.js';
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
export type { ArgumentGuard, ClassPolicy } from './types/policy-types.js';
