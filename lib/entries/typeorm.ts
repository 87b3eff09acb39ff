export { whereAllowed } from '../filters/typeorm/where-allowed.js';
