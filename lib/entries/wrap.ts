import 'reflect-metadata';

export * from '../wrap/index.js';
