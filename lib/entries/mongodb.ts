export { whereAllowed } from '../filters/mongodb.js';
