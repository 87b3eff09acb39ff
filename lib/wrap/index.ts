export type { MarkingDecorator } from '../decorate/types.js';
export { createMetadata } from './create-metadata.js';
export type { MetadataTag } from './create-metadata.js';
export { decorateMember } from './decorate-member.js';
export { afterCall, beforeCall, bracketCall } from './hooks.js';
export type { HookOptions, MemberInfo, MethodWrapper } from './types.js';
export { chooseDecorator, fromClass, wrapMethod } from './wrappers.js';
