export { afterCall } from './after-call.js';
export { beforeCall } from './before-call.js';
export { bracketCall } from './bracket-call.js';
export { chooseDecorator } from './choose-decorator.js';
export { createMetadata, type MetadataTag } from './create-metadata.js';
export { decorateMember } from './decorate-member.js';
export { fromClass } from './from-class.js';
export { wrapMethod } from './wrap-method.js';
export type { HookOptions, MemberInfo, MethodWrapper } from './wrap-types.js';
