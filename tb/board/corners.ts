/** Corners: each changes one thing about the part or the boot. */
import { CHIP_CORNERS, type ChipCorner } from '../../rtl/chip-options.ts';
import { choose } from '../input/choose.ts';
import { InputError, quote } from '../input/input-error.ts';
import type { DisplayModule } from './chips/profile.ts';
import { PROFILES } from './chips/profiles.ts';
import { type BusName, isFourBit } from './pins.ts';

export const CORNERS = [
  'restart',
  'interrupted',
  'random-ram',
  'slow-clear',
  'floating-high',
  'four-zeros',
  'rows-swap',
  'worst-case',
] as const;
export type CornerName = (typeof CORNERS)[number];

/** The corners of one run. */
export interface CornerSetup {
  corners: readonly CornerName[];
  /** The host is reset after so many strobes or bytes, or at the end of the input if that comes first. */
  resetAfter?: number;
}

/** Met on real hardware, or inferred from drivers that work there. */
export const isSeen = (name: CornerName) => name !== 'worst-case';
export const isChipCorner = (name: CornerName): name is ChipCorner => CHIP_CORNERS.includes(name as ChipCorner);
export const resetsHost = (corner: string) => /^(restart|interrupted)/.test(corner);

/** Why a corner does not apply, if it does not. */
export function obstacleTo(name: CornerName, { chip }: DisplayModule, bus: BusName): string | undefined {
  const { corners, label } = PROFILES[chip];
  if (isChipCorner(name) && !corners.includes(name)) return `the ${label} has no corner ${name}`;
  const needsNibbles = name === 'floating-high' || name === 'four-zeros';
  return needsNibbles && !isFourBit(bus) ? `the corner ${name} needs a 4-bit bus, not ${bus}` : undefined;
}

/** Checks corners as a user wrote them, apart by commas, and gives their usual spellings. */
export const parseCorners = (text: string) => text.split(',').map((corner) => parseCorner(corner.trim()));

function parseCorner(text: string): string {
  const [written, ...rest] = text.split(':');
  const name = choose('corner', written, CORNERS);
  const count = rest.join(':');
  if (name !== 'interrupted') {
    if (rest.length === 0) return name;
    throw new InputError(`the corner ${name} takes no number, so it is not written ${quote(text)}`);
  }
  if (/^\d{1,15}$/.test(count) && Number(count) > 0) return `${name}:${Number(count)}`;
  throw new InputError(`write interrupted:N, where N counts strobes or bytes from 1, not ${quote(text)}`);
}

/** Refuses corners that do not apply, or that contradict each other. */
export function resolveCorners(given: readonly string[], module: DisplayModule, bus: BusName): CornerSetup {
  if (!Array.isArray(given)) throw new InputError(`corners is a list, such as ['random-ram']`);
  const written = [...new Set(given.flatMap(parseCorners))];
  const [reset, another] = written.filter(resetsHost);
  if (another) throw new InputError(`the host is reset once, so give either ${reset} or ${another}`);
  const corners = CORNERS.filter((name) => written.some((corner) => corner.startsWith(name)));
  for (const name of corners) {
    const obstacle = obstacleTo(name, module, bus);
    if (obstacle) throw new InputError(obstacle);
  }
  return { corners, resetAfter: reset ? Number(reset.split(':')[1] ?? Number.POSITIVE_INFINITY) : undefined };
}
