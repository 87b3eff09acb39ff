// An entry with decorators loads reflect-metadata and re-exports a feature.
// The `browser` condition points straight at the feature.
import 'reflect-metadata';

export * from '../guards/index.js';
