// The clock and the time zone that a check runs under.
import assert from 'node:assert/strict';

/** One has no summer time, one is behind UTC, and one is ahead of it and moves its clocks by half an hour. */
const OFFSETS_IN_JANUARY = { UTC: 0, 'America/New_York': 300, 'Australia/Lord_Howe': -660 };

/** Jest hides the real environment from a test, so there the zone stays as it is. The matrix has all three. */
export const ZONES = process.env.JEST_WORKER_ID ? [undefined] : Object.keys(OFFSETS_IN_JANUARY);

export async function atTime<Result>(now: number, zone: string | undefined, work: () => Promise<Result>) {
  const [realNow, realZone] = [Date.now, Intl.DateTimeFormat().resolvedOptions().timeZone];
  if (zone) {
    process.env.TZ = zone;
    assert.equal(new Date('2026-01-15').getTimezoneOffset(), OFFSETS_IN_JANUARY[zone]);
  }
  Date.now = () => now;
  try {
    return await work();
  } finally {
    Date.now = realNow;
    if (zone) process.env.TZ = realZone;
  }
}
