/** Why a US2066's glass is dark, or shows its picture in the wrong place. */
import { LINES } from '../../../../rtl/us2066/lines.ts';
import { isLit, type Lighting } from '../darkness.ts';
import type { Ink } from '../ink.ts';
import type { OpName, Witness } from '../witness.ts';
import { byteAt, hex, since } from '../wording.ts';
import { functionSet, inExtendedSet } from './command-sets.ts';

const FADE_OUT = 0b10;

/** A setting that the wiring of the glass decides. */
interface Mapping {
  name: string;
  path: string;
  op: OpName;
  effect: string;
  needed(witness: Witness): number;
  cure(witness: Witness): string;
}

const direction = () => '06h';
const segPins = ({ board }: Witness) => `79h DAh ${hex(board.module.alternateSegs ? 0x10 : 0)} 78h`;
const sixDots = ({ board }: Witness) => board.module.geometry.cellWidth - 5;

const MAPPINGS: Mapping[] = [
  { name: 'BDS', path: 'straps.BDS', op: 'SCAN_DIRECTION', effect: 'mirrored', needed: () => 0, cure: direction },
  { name: 'BDC', path: 'straps.BDC', op: 'SCAN_DIRECTION', effect: 'upside down', needed: () => 1, cure: direction },
  {
    name: 'DAh A[4]',
    path: 'oled.seg_alternate',
    op: 'SEG_PINS',
    effect: 'scrambled',
    needed: ({ board }) => Number(board.module.alternateSegs),
    cure: segPins,
  },
  { name: 'DAh A[5]', path: 'oled.seg_swap', op: 'SEG_PINS', effect: 'scrambled', needed: () => 0, cure: segPins },
  {
    name: 'FW',
    path: 'modes.FW',
    op: 'EXTENDED_FUNCTION_SET',
    effect: 'out of step with the cells',
    needed: sixDots,
    cure: (witness) => hex(0x08 | (sixDots(witness) << 2) | (witness.read('modes.line_mode') >> 1)),
  },
];

const wrongMappings = (witness: Witness) =>
  MAPPINGS.filter(({ path, needed }) => witness.read(path) !== needed(witness));

/** `picture-remapped`, for the last frame: what a driver passes through as it sets the chip up does not matter. */
export function watchMapping(witness: Witness, ink: Ink): void {
  witness.onFinish((frame) => {
    if (!isLit(frame) && !(witness.read('modes.D') && ink.in('DDRAM').length > 0)) return;
    for (const { name, path, op, effect, needed, cure } of wrongMappings(witness)) {
      const explain = () => {
        const cause = `${name} is ${witness.read(path)} ${since(witness.last(op))}`;
        const rule = `the glass of ${witness.board.module.name} needs ${needed(witness)}`;
        return `the picture is ${effect}, because ${cause} and ${rule}; send ${inExtendedSet(witness, cure(witness))}`;
      };
      witness.warn('picture-remapped', name, explain, witness.last(op));
    }
  });
}

function whyDisplayIsOff(witness: Witness): string {
  const [control, extended] = [witness.last('DISPLAY_CONTROL'), witness.last('EXTENDED_FUNCTION_SET')];
  const off = `the display is off ${since(control)}`;
  const cure = `${witness.read('decoder.SD') ? '78h ' : ''}${functionSet(witness, 0)} 0Ch`;
  const tookDisplayOn = extended && extended.byte & 0x04 && !sixDots(witness);
  if (tookDisplayOn) return `${off}: ${byteAt(extended)} set the font width, as RE was 1; send ${cure}`;
  return `${off}; send ${witness.read('decoder.RE') ? cure : '0Ch'}`;
}

export const LIGHTING: Lighting = {
  display: { isOff: ({ read }) => !read('modes.D'), explain: whyDisplayIsOff },
  others: [
    {
      isOff: ({ read }) => read('oled.fade_mode') === FADE_OUT && read('fade.faded_out') === 1,
      explain: (witness) =>
        `the picture has faded out ${since(witness.last('FADE'))}; send ${inExtendedSet(witness, '79h 23h 00h 78h')}`,
    },
  ],

  whyBeyondGlass(witness) {
    const { read, board } = witness;
    if (wrongMappings(witness).length > 0) return 'the picture is remapped, so put that right first';
    if ([1, 2, 3, 4].some((line) => read(`shifts.shift_${line}`))) return 'the display is shifted, and 02h undoes that';
    if (read('modes.SQ')) return `the lines are scrolled ${since(witness.last('SCROLL_QUANTITY'))}; send 80h with RE=1`;
    const { columns, rows } = board.module.geometry;
    const { starts } = LINES[read('modes.line_mode')];
    const shown = starts.slice(0, rows).map((start) => `${hex(start)}–${hex(start + columns - 1)}`);
    if (read('modes.DH')) return `double height ${since(witness.last('FUNCTION_SET'))} leaves room for fewer lines`;
    return `in ${starts.length}-line mode it shows ${shown.join(', ')}`;
  },
};
