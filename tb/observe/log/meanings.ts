/** The datasheets' names for each command and its fields. */
import type { ChipName } from '../../../rtl/index.ts';
import type { OpName } from '../monitors/context.ts';
import { binary, hex } from '../monitors/wording.ts';

type Detail = (byte: number) => string;
type Meanings = Partial<Record<OpName, readonly [title: string, detail?: Detail]>>;

/** Names a byte's low bits from the top. `FT:2` is two bits wide, and `-` is unused. */
function fields(layout: string): Detail {
  const parts = layout.split(' ').map((part) => part.split(':'));
  return (byte) => {
    let shift = parts.reduce((sum, [, width = 1]) => sum + Number(width), 0);
    const named = parts.flatMap(([name, width = 1]) => {
      shift -= Number(width);
      return name === '-' ? [] : `${name}=${binary((byte >> shift) % 2 ** Number(width), Number(width))}`;
    });
    return named.join(' ');
  };
}

const number = (name: string, mask: number) => (byte: number) => `${name}=${byte & mask}`;
const direction: Detail = (byte) => (byte & 0x04 ? 'right' : 'left');
const fade: Detail = (byte) =>
  byte & 0x20 ? `${byte & 0x10 ? 'blink' : 'fade out'}, ${8 * ((byte & 0x0f) + 1)} frames a step` : 'off';

const COMMON: Meanings = {
  NONE: ['dropped'],
  NO_OPERATION: ['No operation'],
  UNDEFINED: ['undefined'],
  CLEAR_DISPLAY: ['Clear Display'],
  RETURN_HOME: ['Return Home'],
  ENTRY_MODE: ['Entry Mode Set', fields('I/D S')],
  DISPLAY_CONTROL: ['Display On/Off Control', fields('D C B')],
  CURSOR_SHIFT: ['Cursor Shift', direction],
  DISPLAY_SHIFT: ['Display Shift', direction],
  CGRAM_ADDRESS: ['Set CGRAM Address', (byte) => hex(byte & 0x3f)],
  DDRAM_ADDRESS: ['Set DDRAM Address', (byte) => hex(byte & 0x7f)],
};

const MEANINGS: Record<ChipName, Meanings> = {
  us2066: {
    ...COMMON,
    IGNORED_DATA: ['ignored, as SD=1'],
    SCAN_DIRECTION: ['Entry Mode Set (RE=1)', fields('BDC BDS')],
    EXTENDED_FUNCTION_SET: ['Extended Function Set', fields('FW B/W NW')],
    DOUBLE_HEIGHT: ['Double Height / Display-dot Shift', fields("UD:2 - DH'")],
    SHIFT_OR_SCROLL_ENABLE: ['Shift / Scroll Enable'],
    FUNCTION_SET: ['Function Set', fields('N DH RE IS')],
    FUNCTION_SET_RE: ['Function Set', fields('N BE RE REV')],
    SCROLL_QUANTITY: ['Set Scroll Quantity', number('SQ', 0x3f)],
    FUNCTION_SELECTION_A: ['Function Selection A', (byte) => `regulator ${byte ? 'on' : 'off'}`],
    FUNCTION_SELECTION_B: ['Function Selection B', fields('ROM:2 OPR:2')],
    OLED_CHARACTERIZATION: ['OLED Characterization', fields('SD')],
    CONTRAST: ['Set Contrast Control', number('contrast', 0xff)],
    DISPLAY_CLOCK: ['Set Display Clock', (byte) => `frequency=${byte >> 4} divide=${(byte & 0x0f) + 1}`],
    PHASE_LENGTH: ['Set Phase Length', (byte) => `phase 1=${2 * (byte & 0x0f) + 2}, phase 2=${byte >> 4} DCLK`],
    SEG_PINS: ['Set SEG Pins Hardware Configuration', fields('swap alternate -:4')],
    VCOMH_LEVEL: ['Set VCOMH Deselect Level', fields('level:3 -:4')],
    FUNCTION_SELECTION_C: ['Function Selection C', fields('VSL -:5 GPIO:2')],
    FADE: ['Set Fade Out and Blinking', fade],
  },
  oled0010: {
    ...COMMON,
    FUNCTION_SET: ['Function Set', fields('DL N F FT:2')],
    GRAPHIC_MODE: ['Mode / Power', fields('G/C PWR -:2')],
  },
  rs0012: {
    ...COMMON,
    FUNCTION_SET: ['Function Set', fields('NL N F FT:2')],
    GRAPHIC_MODE: ['C/G Mode', fields('G/C -:3')],
    OSCILLATOR: ['OSC On/Off', fields('OSCON -:2')],
    SCAN_DIRECTION: ['Display Direction Control', fields('CMS SHL -:2')],
    ENTER_TABLE_2: ['Command Table 2 Entry'],
    EXIT_TABLE_2: ['Command Table 2 Exit'],
    POWER_CLOCK_1: ['Power Clock Control 1', number('DC', 0x7f)],
    POWER_CLOCK_2: ['Power Clock Control 2', number('PCYC', 0xff)],
    RAM_ACCESS_CONTROL: ['RAM Access Control', fields('FTD:2')],
    ENGINEERING_MODE: ['Engineering Mode', fields('ENG')],
    POWER_BLOCKS: ['Power On/Off', fields('BVR DVR DC2 DC1')],
    VERTICAL_SCROLL: ['Vertical Scrolling', number('LAD', 0x0f)],
    GRAPHIC_DUTY: ['Graphic Duty Select', number('GT', 0x0f)],
    FREQUENCY: ['Frequency Adjust', number('RTN', 0x0f)],
    BVR_ADJUST: ['BVR Adjust', number('BVR', 0x0f)],
    DVR_ADJUST: ['DVR Adjust', number('DVR', 0x03)],
    SMART_PRECHARGE: ['Smart Pre-charge', fields('SPB')],
    FRAME_RATE: ['Frame Rate Control', number('FROFT', 0x7f)],
  },
};

export const titleOf = (chip: ChipName, op: OpName) => MEANINGS[chip][op]?.[0] ?? op;

/** `Function Set: N=1 DH=0 RE=0 IS=0`. */
export function describeCommand(chip: ChipName, op: OpName, byte: number): string {
  const detail = MEANINGS[chip][op]?.[1];
  return titleOf(chip, op) + (detail ? `: ${detail(byte)}` : '');
}
