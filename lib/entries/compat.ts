import 'reflect-metadata';

export * from '../compat/index.js';
