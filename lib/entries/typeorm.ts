export { keepAllowed } from '../filters/typeorm/keep-allowed.js';
export { whereAllowed } from '../filters/typeorm/where-allowed.js';
export { perform } from '../perform/typeorm.js';
