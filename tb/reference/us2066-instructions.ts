// US2066 Tables 6-1 to 6-3.
import type { Instruction } from './instruction.ts';

/** The registers after RES#. BDC, BDS, ROM and OPR come from pins; CG is 1 while AC points into CGRAM. */
// biome-ignore format: a line for each group of commands
export const US2066_RESET = {
  IS: 0, RE: 0, SD: 0,
  AC: 0, CG: 0, ID: 1, S: 0, RL: 0,
  D: 0, C: 0, B: 0, BW: 0, BE: 0, REV: 0,
  N: 0, NW: 1, FW: 0, DH: 0, UD: 3,
  "DH'": 0, DS: 15, HS: 15, SQ: 0,
  BDC: 0, BDS: 0, A4: 1, A5: 0, ROM: 0, OPR: 0,
  contrast: 0x7f, fadeMode: 0, fadeInterval: 0,
  frequency: 7, divide: 0, phase1: 8, phase2: 7,
  regulator: 0x5c, VCOMH: 2, VSL: 0, GPIO: 2,
};
export type Us2066Register = keyof typeof US2066_RESET;

const BASIC = { SD: 0, RE: 0 };
const EXTENDED = { SD: 0, RE: 1 };
const OLED = { SD: 1, RE: 1 };

const oled = (name: string, byte: number, code: string): Instruction => ({
  name,
  code: byte.toString(2).padStart(8, '0'),
  when: OLED,
  argument: { as: 'cmd', code },
});

export const US2066_INSTRUCTIONS: readonly Instruction<Us2066Register>[] = [
  { name: 'No Operation', code: '00000000', when: { SD: 0 } },
  { name: 'Clear Display', code: '00000001', when: { SD: 0 }, sets: { AC: 0, CG: 0, ID: 1 } },
  { name: 'Return Home', code: '0000001x', when: BASIC, sets: { AC: 0, CG: 0 } },
  { name: 'Entry Mode Set', code: '000001 ID S', when: BASIC },
  { name: 'Scan Direction', code: '000001 BDC BDS', when: EXTENDED },
  { name: 'Display Control', code: '00001 D C B', when: BASIC },
  { name: 'Extended Function Set', code: '00001 FW BW NW', when: EXTENDED },
  { name: 'Cursor Shift', code: '00010 RL xx', when: { ...BASIC, IS: 0 } },
  { name: 'Display Shift', code: '00011 RL xx', when: { ...BASIC, IS: 0 } },
  { name: 'Double Height', code: "0001 UD:2 x DH'", when: { ...EXTENDED, IS: 0 } },
  { name: 'Shift Enable', code: '0001 DS:4', when: { ...EXTENDED, IS: 1, "DH'": 1 } },
  { name: 'Scroll Enable', code: '0001 HS:4', when: { ...EXTENDED, IS: 1, "DH'": 0 } },
  { name: 'Function Set, RE=0', code: '001x N DH 0 IS', when: { SD: 0 }, sets: { RE: 0 } },
  { name: 'Function Set, RE=1', code: '001x N BE 1 REV', when: { SD: 0 }, sets: { RE: 1 } },
  { name: 'Set CGRAM Address', code: '01 AC:6', when: { ...BASIC, IS: 0 }, sets: { CG: 1 } },
  { name: 'Set DDRAM Address', code: '1 AC:7', when: BASIC, sets: { CG: 0 } },
  { name: 'Set Scroll Quantity', code: '1x SQ:6', when: EXTENDED },

  { name: 'Function Selection A', code: '01110001', when: EXTENDED, argument: { as: 'data', code: 'regulator:8' } },
  {
    name: 'Function Selection B',
    code: '01110010',
    when: EXTENDED,
    argument: { as: 'data', code: 'xxxx ROM:2 OPR:2' },
  },
  { name: 'OLED Characterization', code: '0111100 SD', when: { RE: 1 } },

  oled('Set Contrast', 0x81, 'contrast:8'),
  oled('Set Display Clock', 0xd5, 'frequency:4 divide:4'),
  oled('Set Phase Length', 0xd9, 'phase2:4 phase1:4'),
  oled('Set SEG Pins', 0xda, 'xx A5 A4 xxxx'),
  oled('Set VCOMH', 0xdb, 'x VCOMH:3 xxxx'),
  oled('Function Selection C', 0xdc, 'VSL xxxxx GPIO:2'),
  oled('Set Fade', 0x23, 'xx fadeMode:2 fadeInterval:4'),
];
