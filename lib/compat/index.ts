export type { AdaptedDecorator, Adapter, FactoryAdapter } from './compat-types.js';
export { atParameter, designTypes, type DesignTypes, type LegacyDecorator } from './compiler-steps.js';
export { legacy } from './legacy.js';
export { standard, type StandardAdapter } from './standard.js';
