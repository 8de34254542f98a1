/** Why a US2066's glass is dark, or shows its picture in the wrong place. */

import type { DisplayModule } from '../../../board/chips/profile.ts';
import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import type { MonitorContext, OpName } from '../context.ts';
import type { Lighting } from '../darkness.ts';
import type { Scoreboard } from '../scoreboard.ts';
import { isLit } from '../text/missing.ts';
import { Window } from '../text/window.ts';
import { byteAt, hex, since } from '../wording.ts';
import { functionSet, inExtendedSet } from './command-sets.ts';

const FADE_OUT = 0b10;

/** A setting that the wiring of the glass decides. */
interface Mapping {
  name: string;
  setting: 'BDS' | 'BDC' | 'seg_alternate' | 'seg_swap' | 'FW';
  op: OpName;
  effect: string;
  needed(module: DisplayModule): number;
  cure(context: MonitorContext<Us2066State>): string;
}

const wiredFor = ({ board }: MonitorContext<Us2066State>) => board.module.upright;
const direction = (context: MonitorContext<Us2066State>) =>
  hex(0x04 | (wiredFor(context).BDC << 1) | wiredFor(context).BDS);
const segPins = (context: MonitorContext<Us2066State>) => `79h DAh ${hex(wiredFor(context).DAh)} 78h`;
const sixDots = ({ glass }: DisplayModule) => glass.cellWidth - 5;

export const MAPPINGS: Mapping[] = [
  {
    name: 'BDS',
    setting: 'BDS',
    op: 'SCAN_DIRECTION',
    effect: 'mirrored',
    needed: ({ upright }) => upright.BDS,
    cure: direction,
  },
  {
    name: 'BDC',
    setting: 'BDC',
    op: 'SCAN_DIRECTION',
    effect: 'upside down',
    needed: ({ upright }) => upright.BDC,
    cure: direction,
  },
  {
    name: 'DAh A[4]',
    setting: 'seg_alternate',
    op: 'SEG_PINS',
    effect: 'scrambled',
    needed: ({ upright }) => (upright.DAh >> 4) & 1,
    cure: segPins,
  },
  {
    name: 'DAh A[5]',
    setting: 'seg_swap',
    op: 'SEG_PINS',
    effect: 'scrambled',
    needed: ({ upright }) => upright.DAh >> 5,
    cure: segPins,
  },
  {
    name: 'FW',
    setting: 'FW',
    op: 'EXTENDED_FUNCTION_SET',
    effect: 'out of step with the cells',
    needed: sixDots,
    cure: (context) => hex(0x08 | (sixDots(context.board.module) << 2) | (context.chip.line_mode() >> 1)),
  },
];

const wrongMappings = (context: MonitorContext<Us2066State>) =>
  MAPPINGS.filter(({ setting, needed }) => context.chip[setting]() !== needed(context.board.module));

/** `picture-remapped`, for the last frame: what a driver passes through as it sets the chip up does not matter. */
export function watchMapping(context: MonitorContext<Us2066State>, scoreboard: Scoreboard): void {
  context.onFinish((frame) => {
    if (!isLit(frame) && !(context.chip.D() && scoreboard.in('DDRAM').length > 0)) return;
    for (const { name, setting, op, effect, needed, cure } of wrongMappings(context)) {
      const explain = () => {
        const cause = `${name} is ${context.chip[setting]()} ${since(context.last(op))}`;
        const rule = `the glass of ${context.board.module.name} needs ${needed(context.board.module)}`;
        return `the picture is ${effect}, because ${cause} and ${rule}; send ${inExtendedSet(context, cure(context))}`;
      };
      context.warn('picture-remapped', name, explain, context.last(op));
    }
  });
}

function whyDisplayIsOff(context: MonitorContext<Us2066State>): string {
  const [control, extended] = [context.last('DISPLAY_CONTROL'), context.last('EXTENDED_FUNCTION_SET')];
  const off = `the display is off ${since(control)}`;
  const cure = `${context.chip.SD() ? '78h ' : ''}${functionSet(context, 0)} 0Ch`;
  const tookDisplayOn = extended && extended.byte & 0x04 && !sixDots(context.board.module);
  if (tookDisplayOn) return `${off}: ${byteAt(extended)} set the font width, as RE was 1; send ${cure}`;
  return `${off}; send ${context.chip.RE() ? cure : '0Ch'}`;
}

export const LIGHTING: Lighting<Us2066State> = {
  display: { isOff: ({ chip }) => !chip.D(), explain: whyDisplayIsOff },
  others: [
    {
      isOff: ({ chip }) => chip.fade_mode() === FADE_OUT && chip.faded_out() === 1,
      explain: (context) =>
        `the picture has faded out ${since(context.last('FADE'))}; send ${inExtendedSet(context, '79h 23h 00h 78h')}`,
    },
  ],

  whyBeyondGlass(context, { found }) {
    const { chip, board } = context;
    const window = new Window(board);
    if (chip.DH() && window.isCrowdedOut(found.cell ?? 0)) {
      const cure = `send ${hex(0x20 | ((chip.line_mode() & 1) << 3))} to end it, or use another line`;
      return `double height ${since(context.last('FUNCTION_SET'))} leaves that line no row, so ${cure}`;
    }
    if (window.showsUnshifted(found.cell ?? 0)) {
      if (window.isShifted) return 'the display is shifted, and 02h undoes that';
      if (chip.SQ()) return `the lines are scrolled ${since(context.last('SCROLL_QUANTITY'))}; send 80h with RE=1`;
    }
    const { rows } = board.module.glass;
    if (chip.line_mode() + 1 === rows) return window.describe();
    const NW = hex(0x08 | (chip.FW() << 2) | Number(rows > 2));
    return `${window.describe()}, or select ${rows} lines with 2Ah ${NW} 28h`;
  },
};
