export { Bound, UseDescriptor } from './decorators.js';
export type { DescriptorDecorator } from './decorators.js';
export { defineDescriptors } from './define-descriptors.js';
export type { WithDescriptors } from './define-descriptors.js';
export { classMethod, computedMember, memberMethod, staticMethod } from './descriptors.js';
export type { Descriptor, MethodDescriptor } from './descriptors.js';
