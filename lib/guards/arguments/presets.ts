import type { WhitelistOptions } from '../types/guard-types.js';

/** The options of a preset, with those of a use or of a further preset laid over them. */
export function extendPreset(preset: WhitelistOptions, given: WhitelistOptions): WhitelistOptions {
  // A preset's `leadsTo` and reader belong to the preset's field, so naming another field leaves them behind.
  const { leadsTo: _leadsTo, read: _read, ...forAnyField } = preset;
  const namesAnother = preset.field !== undefined && 'field' in given && given.field !== preset.field;
  // `error` and `onRefused` are alternatives, so giving either leaves both of the preset's behind.
  const leftBehind = (given.error ?? given.onRefused) && { error: undefined, onRefused: undefined };
  return { ...(namesAnother ? forAnyField : preset), ...leftBehind, ...given };
}
