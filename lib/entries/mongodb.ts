export { whereAllowed } from '../filters/mongodb/where-allowed.js';
