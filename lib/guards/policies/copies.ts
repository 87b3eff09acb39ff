import { hasOwn } from '../../core/objects.js';
import { failer } from '../../core/text.js';
import { hasGuardedMember } from '../enforce/member-rules.js';

const POLICY_MEMBERS = ['actions', 'can', 'whyNot', 'assert', 'allowedActions', 'explain'];

/** A policy is known by its identity, so a copy would pass for an object that has no rules. */
export function rejectCopiedPolicy(caller: string, holder: object): void {
  if (!POLICY_MEMBERS.every(key => hasOwn(holder, key)) || hasGuardedMember(holder)) return;
  failer(caller)(
    'the target is a copy of a policy, whose rules cannot be read. Pass the object that policyFor or policyOf returned. In a MobX store, annotate its property with false, so that it is not copied.',
  );
}
