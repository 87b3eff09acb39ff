export { whereAllowed } from '../filters/drizzle.js';
export { perform } from '../perform/drizzle.js';
