export { Bound } from './bound.js';
export { classMethod, computedMember, memberMethod, staticMethod } from './built-in-descriptors.js';
export type { MethodDescriptor } from './built-in-descriptors.js';
export { defineDescriptors } from './define-descriptors.js';
export type { WithDescriptors } from './define-descriptors.js';
export type { Descriptor } from './descriptor.js';
export { UseDescriptor } from './use-descriptor.js';
export type { DescriptorDecorator } from './use-descriptor.js';
