export { atParameter, designTypes } from './compiler-steps.js';
export type { DesignTypes, LegacyDecorator } from './compiler-steps.js';
export { legacy } from './legacy.js';
export { standard } from './standard.js';
export type { StandardAdapter } from './standard.js';
export type { AdaptedDecorator, Adapter, FactoryAdapter, LegacyAdapter, TypedDecorator } from './types.js';
