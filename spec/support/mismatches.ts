import { verifyGuards } from 'allowed-for/testing';

/** The rows of the table that `verifyGuards` fails with, as cells. */
export async function mismatchesOf(make, lists): Promise<string[][]> {
  const error = await verifyGuards(make, lists).catch(error => error);
  if (error && !error.message.startsWith('The guards of')) throw error;
  return (error?.message.split('\n').slice(4) ?? []).map(line => line.split(/ {2,}/));
}

export const ONLY_A: any = { a: ['run'], b: [] };

/** The mismatches of an object whose `run` ought to be allowed only while its `genusType` is `'a'`. */
export const verifyOnlyA = make => mismatchesOf(genusType => make({ genusType }), ONLY_A);
