// It has no `browser` condition, so that tests can read the metadata under Karma and jsdom too.
import 'reflect-metadata';

export * from '../testing/index.js';
