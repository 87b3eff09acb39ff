// Prisma's list of what may be NULL has to be complete. Only `strictNullChecks` lets the compiler tell.
import { whereAllowed } from 'allowed-for/prisma';
import { plain } from './queries';

// @ts-expect-error It leaves out onHold.
whereAllowed(plain, 'release');
// @ts-expect-error It leaves out onHold.
whereAllowed(plain, 'release', {}, { nullable: [] });
// @ts-expect-error It leaves out customer.verified.
whereAllowed(plain, 'warn', {}, { nullable: ['customer'] });
// @ts-expect-error It leaves out customer.
whereAllowed(plain, 'greet', {}, { nullable: ['onHold'] });
// @ts-expect-error It leaves out customer.
whereAllowed(plain, 'doubt', {}, { nullable: [] });
