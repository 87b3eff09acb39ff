import 'reflect-metadata';

export * from '../descriptors/index.js';
