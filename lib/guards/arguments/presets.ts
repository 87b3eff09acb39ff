import { show } from '../../core/text.js';
import type { WhitelistOptions } from '../types/guard-types.js';

/** Options as a chain of presets, and perhaps a use, has left them. */
interface Preset {
  readonly options: WhitelistOptions;
  /** A `field` was laid over a reader that had none, so it labels that reader and is not read. */
  readonly relabelsReader: boolean;
}

export const NO_PRESET: Preset = { options: {}, relabelsReader: false };

export function extendPreset(preset: Preset, given: WhitelistOptions): Preset {
  // `error` and `onRefused` are alternatives, so giving either leaves both of the preset's behind.
  const leftBehind = (given.error ?? given.onRefused) && { error: undefined, onRefused: undefined };
  const options = { ...preset.options, ...leftBehind, ...given };
  const { field, read } = preset.options;
  // A preset's `leadsTo` and reader belong to the preset's field, so naming another field leaves them behind.
  if (field !== undefined && options.field !== field && !('leadsTo' in given)) delete options.leadsTo;
  if (!read || 'read' in given) return { options, relabelsReader: false };
  if (field === undefined) return { options, relabelsReader: 'field' in given };
  if (options.field === field) return { options, relabelsReader: preset.relabelsReader };
  delete options.read;
  return { options, relabelsReader: false };
}

export function warningAbout({ options, relabelsReader }: Preset): string | undefined {
  if (!relabelsReader) return undefined;
  const field = show(options.field);
  return `its preset has a reader but no field, so that reader decides and ${field} is only its label. Add { field } beside { read } in the preset: ${field} if that is what it reads, or another name to have ${field} read here.`;
}
