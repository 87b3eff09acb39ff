export type { AdaptedDecorator } from './compat-types.js';
export { atParameter, designTypes, type DesignTypes } from './compiler-steps.js';
export { legacy } from './legacy.js';
export { standard } from './standard.js';
