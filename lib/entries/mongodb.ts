export { whereAllowed } from '../filters/mongodb/where-allowed.js';
export { perform } from '../perform/mongoose.js';
