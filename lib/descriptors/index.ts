export { Bound } from './bound.js';
export {
  classMethod,
  computedMember,
  memberMethod,
  staticMethod,
  type MethodDescriptor,
} from './built-in-descriptors.js';
export { defineDescriptors, type WithDescriptors } from './define-descriptors.js';
export type { Descriptor } from './descriptor.js';
export { UseDescriptor, type DescriptorDecorator } from './use-descriptor.js';
