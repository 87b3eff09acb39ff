// `past` and `future`. No other file imports this one, so an app that uses neither does not bundle it.
import { isPlainObject, tagOf } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import { checkOptions } from '../core/options.js';
import type { OptionType } from '../core/options.js';
import { failer, printable, show, showKind } from '../core/text.js';
import type { DemandIf } from '../core/types.js';
import type { Time } from './rule.js';
import type { GuardValue, TimeMatch } from './values.js';

const DAY = 86_400_000;
const UNITS = Object.entries({ day: DAY, hour: 3_600_000, minute: 60_000, second: 1000 });

/** Every database can hold a time that is this far from now. */
const LONGEST_OFFSET = 1000 * 365.25 * DAY;

/** `Offset<-5>` is `-5 & { mistake: 'an offset cannot be negative' }`. */
type Offset<Ms extends number> = Ms &
  DemandIf<`${Ms}` extends `-${string}` ? true : false, { mistake: 'an offset cannot be negative' }>;

const anOffset: OptionType<number> = {
  accepts: (value): value is number => typeof value === 'number' && value >= 0 && value <= LONGEST_OFFSET,
  expected: 'a number of milliseconds, from 0 up to 1,000 years',
};

/**
 * In a pattern, it matches a time that is now or earlier. The field holds a `Date`, or an ISO string with a zone, as
 * JSON gives. `null` does not match. The clock is read at each question and each filter.
 *
 * @param options With `atLeastMs`, the time has to be at least that long ago.
 * @example
 * ```ts
 * const invites = policyFor<{ expiresAt: Date | null }>('Invite')({ accept: { unless: { expiresAt: past() } } });
 *
 * invites.can({ expiresAt: new Date('2020-01-01T00:00:00Z') }, 'accept'); // => false
 * invites.can({ expiresAt: null }, 'accept'); // => true
 * ```
 */
export function past<Ms extends number>(...options: [] | [options: { readonly atLeastMs: Offset<Ms> }]): TimeMatch {
  return new TimeFromNow('past', offsetIn(options, 'past', 'atLeastMs'));
}

/**
 * In a pattern, it matches a time that is later than now. The field holds a `Date`, or an ISO string with a zone, as
 * JSON gives. `null` does not match. The clock is read at each question and each filter.
 *
 * @param options With `moreThanMs`, the time has to be more than that far ahead.
 * @example
 * ```ts
 * const bookings = policyFor<{ startsAt: Date }>('Booking')({
 *   cancel: { when: { startsAt: future({ moreThanMs: 3_600_000 }) } },
 * });
 *
 * bookings.can({ startsAt: new Date(Date.now() + 60_000) }, 'cancel'); // => false
 * ```
 */
export function future<Ms extends number>(...options: [] | [options: { readonly moreThanMs: Offset<Ms> }]): TimeMatch {
  return new TimeFromNow('future', offsetIn(options, 'future', 'moreThanMs'));
}

/** An argument that has lost its offset is a mistake, since no offset would match more than was meant. */
function offsetIn(args: readonly unknown[], caller: string, name: string): number {
  if (args.length === 0) return 0;
  const [options] = args;
  const fail = failer(caller);
  if (!isPlainObject(options))
    fail(`it was given ${show(options)}, and takes no date. Write ${caller}(), or ${caller}({ ${name} }).`);
  const given: unknown = { [name]: undefined, ...(options as object) };
  checkOptions<Record<string, number>>(given, { [name]: anOffset }, fail);
  return given[name];
}

class TimeFromNow implements Time {
  readonly '~time': Time['~time'];

  constructor(
    side: Time['~time'],
    private readonly offset: number,
  ) {
    this['~time'] = side;
    Object.freeze(this);
  }

  limit(): number {
    return Math.floor(Date.now() + (this['~time'] === 'past' ? -this.offset : this.offset));
  }

  matches(held: unknown): boolean | undefined {
    if (held === null) return false;
    const time = millisecondsOf(held);
    if (Number.isNaN(time)) return undefined;
    return this['~time'] === 'past' ? time <= this.limit() : time > this.limit();
  }

  mistakeIn(field: Key, held: unknown): string | undefined {
    if (held === undefined || this.matches(held) !== undefined) return undefined;
    const kind = isDate(held) ? 'an invalid Date' : showKind(held);
    return `${printable(field)} is ${kind} that ${this['~time']}() cannot read as one certain time. Give it a valid Date, null, or an ISO string with a time and a zone, such as '2030-01-31T12:00:00Z'.`;
  }

  toJson(held: unknown): GuardValue | undefined {
    return isDate(held) ? held.toISOString() : (held as GuardValue | undefined);
  }

  inWords(): string {
    const side = this['~time'];
    if (this.offset === 0) return `in the ${side}`;
    const [unit, length] = UNITS.find(([, each]) => this.offset % each === 0) ?? ['millisecond', 1];
    const duration = `${this.offset / length} ${unit}${this.offset === length ? '' : 's'}`;
    return side === 'past' ? `at least ${duration} ago` : `more than ${duration} ahead`;
  }
}

function isDate(value: unknown): value is Date {
  return tagOf(value) === 'Date';
}

const ISO_TIME = /^((?:\d{4}|[+-]\d{6})-\d\d-(\d\d))T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:\d\d)$/;

/** It is `NaN` for what engines or time zones would read in different ways. */
function millisecondsOf(held: unknown): number {
  if (typeof held !== 'string') return isDate(held) ? held.getTime() : NaN;
  const match = ISO_TIME.exec(held);
  // `Date.parse` may take the 30th of February for a day in March.
  return match && new Date(`${match[1]}T00:00Z`).getUTCDate() === Number(match[2]) ? Date.parse(held) : NaN;
}
