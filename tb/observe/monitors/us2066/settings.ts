import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import type { MonitorContext } from '../context.ts';
import { type Prohibition, watchProhibitions } from '../forbidden.ts';
import { binary, byteAt } from '../wording.ts';

const fixedZeros = (op: Prohibition['op'], command: string, mask: number, fields: string): Prohibition => ({
  op,
  applies: (byte) => (byte & mask) !== 0,
  message: `sets a bit of ${command}'s argument that must be 0 (table 6-3); set only ${fields}`,
});

const PROHIBITIONS: Prohibition[] = [
  {
    op: 'SCROLL_QUANTITY',
    applies: (byte) => (byte & 0x3f) > 48,
    message: 'sets a scroll quantity over 48, which is the most (table 6-1), and acts as 48; send 80h to B0h',
  },
  {
    op: 'FUNCTION_SELECTION_A',
    applies: (byte) => byte !== 0x00 && byte !== 0x5c,
    message: 'is no argument of 71h (table 6-2); send 00h to stop the regulator, or 5Ch to run it',
  },
  {
    op: 'FUNCTION_SELECTION_B',
    applies: (byte) => (byte & 0x0c) === 0x0c,
    message: 'selects ROM=11, which is invalid (table 6-2)',
    tolerated: 'Shipped drivers do the same, and real parts show ROM C; add 00h, 04h or 08h to OPR for A, B or C',
  },
  {
    op: 'PHASE_LENGTH',
    applies: (byte) => byte >> 4 === 0,
    message: 'gives phase 2 a length of 0, which is invalid (table 6-3) and acts as 1; set A[7:4] to 1 or more',
  },
  {
    op: 'VCOMH_LEVEL',
    applies: (byte) => (byte & 0x70) > 0x40,
    message: 'is no VCOMH level (table 6-3); send 00h, 10h, 20h, 30h or 40h',
  },
  {
    op: 'FADE',
    applies: (byte) => (byte & 0x30) === 0x10,
    message:
      'selects the fade mode 01, which is not defined (table 6-3); send 00h for none, 2xh to fade or 3xh to blink',
  },
  fixedZeros('SEG_PINS', 'DAh', 0xcf, 'A[5:4]'),
  fixedZeros('VCOMH_LEVEL', 'DBh', 0x8f, 'A[6:4]'),
  fixedZeros('FUNCTION_SELECTION_C', 'DCh', 0x7c, 'A[7] and A[1:0]'),
];

/** By line mode: the values of UD2 and UD1 that DH=1 may have (§7.1.7, table 7-4), and the cure for the others. */
const DOUBLE_HEIGHT = [
  { layouts: [], cure: 'clear DH, or set N=1' },
  { layouts: [0b10, 0b11], cure: 'send 1Ch with RE=1 first' },
  { layouts: [0b01, 0b11], cure: 'send 14h or 1Ch with RE=1 first, or set N=1' },
];

export function watchSettings(context: MonitorContext<Us2066State>): void {
  const { chip } = context;
  watchProhibitions(context, PROHIBITIONS);

  let wasForbidden = false;
  context.onRestart(() => {
    wasForbidden = false;
  });
  context.on(['FUNCTION_SET', 'FUNCTION_SET_RE', 'EXTENDED_FUNCTION_SET', 'DOUBLE_HEIGHT'], (sent) => {
    const rule = chip.DH() ? DOUBLE_HEIGHT.at(chip.line_mode()) : undefined;
    const isForbidden = rule !== undefined && !rule.layouts.includes(chip.UD());
    if (isForbidden && !wasForbidden) {
      context.warn('forbidden-setting', rule.cure, () => {
        const setting = `double height with UD=${binary(chip.UD(), 2)} in ${chip.line_mode() + 1}-line mode`;
        return `${byteAt(sent)} makes ${setting}, which is forbidden (§7.1.7, table 7-4); ${rule.cure}`;
      });
    }
    wasForbidden = isForbidden;
  });
}
