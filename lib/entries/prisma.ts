export { allowedRows } from '../filters/prisma/allowed-rows.js';
export { whereAllowed } from '../filters/prisma/where-allowed.js';
export { perform } from '../perform/prisma.js';
