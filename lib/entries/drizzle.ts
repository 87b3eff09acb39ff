export { whereAllowed } from '../filters/drizzle.js';
