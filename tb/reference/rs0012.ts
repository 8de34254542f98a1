// The RS0012 sheet, where it differs from the OLED-0010's: command table 2, scan directions and the dummy read.

import { SPACE } from './chip.ts';
import type { Instruction } from './instruction.ts';
import { isUpright } from './modules.ts';
import { DARK, type Moment, range, type Scan, type Timing } from './scan.ts';
import { WS0010_INSTRUCTIONS, WS0010_RESET, Ws0010 } from './ws0010.ts';
import { dutyOf, mirrored, pictureRow, pictureText } from './ws0010-picture.ts';

// biome-ignore format: a line for each group of commands
const RESET = {
  ...WS0010_RESET,
  table2: 0, OSCON: 1, CMS: 0, SHL: 1,
  BVRON: 0, DVRON: 0, DC2: 0, DC1: 0, DC: 10, PCYC: 23,
  LAD: 0, GT: 0, RTN: 8, FROFT: 27,
  BVR: 0, DVR: 0, SPB: 0, ENG: 0, FTD: 1,
};
type Register = keyof typeof RESET;

const inTable = (table: 1 | 2, rows: readonly Instruction<Register>[]) =>
  rows.map((row) => ({ ...row, when: { ...row.when, table2: table - 1 } }));

const INSTRUCTIONS = [
  ...inTable(1, [
    ...WS0010_INSTRUCTIONS,
    { name: 'Mode', code: '0001 GC 011' },
    { name: 'Oscillator', code: '00010 OSCON 01' },
    { name: 'Display Direction', code: '0001 CMS SHL 10' },
    { name: 'Table 2 Entry', code: '00000011', sets: { table2: 1 } },
  ]),
  ...inTable(2, [
    { name: 'Table 2 Exit', code: '00000000', sets: { table2: 0 } },
    { name: 'Power Clock 1', code: '00001000', argument: { as: 'cmd', code: 'x DC:7' } },
    { name: 'Power Clock 2', code: '00001001', argument: { as: 'cmd', code: 'PCYC:8' } },
    { name: 'RAM Access Control', code: '00001100', argument: { as: 'cmd', code: 'xxxxxx FTD:2' } },
    { name: 'Engineering Mode', code: '0001111 ENG' },
    { name: 'Power', code: '0010 BVRON DVRON DC2 DC1' },
    { name: 'Vertical Scroll', code: '0011 LAD:4' },
    { name: 'Graphic Duty', code: '0100 GT:4' },
    { name: 'Frequency Adjust', code: '0101 RTN:4' },
    { name: 'BVR Adjust', code: '0110 BVR:4' },
    { name: 'DVR Adjust', code: '011100 DVR:2' },
    { name: 'Smart Pre-charge', code: '0111011 SPB' },
    { name: 'Frame Rate', code: '1 FROFT:7' },
  ]),
];

/** The first COM of each group, counted from 1, by GT. From GT=8 on all sixteen are one group. */
const GROUP_STARTS = [
  range(16).map((com) => com + 1),
  [1, 3, 5, 7, 9, 11, 13, 15],
  [1, 3, 5, 7, 9, 11, 13],
  [1, 3, 5, 7, 9, 11],
  [1, 4, 7, 10, 13],
  [1, 5, 9, 13],
  [1, 6, 11],
  [1, 9],
];

const BVR_KILOHMS = [0, 4, 5, 6, 8, 10, 12, 16, 18, 20, 24, 30, 40, 50, 75, 100];
const DVR_KILOHMS = [0, 50, 100, 200];

export class Rs0012 extends Ws0010<Register> {
  readonly instructions = INSTRUCTIONS;
  readonly blinkClocks = 491_520;
  registers = { ...RESET };

  reset(): void {
    this.registers = { ...RESET };
    this.awaited = undefined;
    this.ddram.fill(SPACE);
    if (!this.corners.includes('random-ram')) for (const page of this.pages) page.fill(0);
  }

  /** 1 ms. */
  override deafClocks(cause?: string): number {
    return cause === 'Clear Display' ? 1200 : 0;
  }

  readData(): number {
    const byte = this.latch;
    this.fetch();
    this.stepAfterRead();
    return byte;
  }

  get driven(): boolean {
    return this.registers.D === 1 && (this.hasOuterSupply || this.registers.DC1 !== this.registers.DC2);
  }

  scan({ blink }: Moment): Scan {
    const r = this.registers;
    if (!this.driven || !r.OSCON) return DARK;
    const rows = this.comGroups().map((_, group) => pictureRow(this, r.GC ? (group + r.LAD) % 16 : group, blink));
    return {
      rows: r.SHL ? rows : rows.map(mirrored),
      text: isUpright(this.module, r) ? pictureText(this) : undefined,
      brightness: (this.controls().contrast + 1) / 256,
    };
  }

  timing(): Timing {
    const { OSCON, RTN, FROFT, CMS } = this.registers;
    const precharge = 8 + (8 * this.controls().dvr_kohm) / 50;
    return {
      oscillatorHz: OSCON * 1_200_000 * (1 - 0.03 * (RTN - 8)),
      phaseClocks: [0, precharge, 320 + 8 * FROFT - precharge],
      commons: this.comGroups().map((group) => group.reduce((mask, com) => mask | (1 << (CMS ? 15 - com : com)), 0)),
    };
  }

  controls() {
    const r = this.registers;
    const bvr = r.BVRON ? BVR_KILOHMS[r.BVR] : 0;
    return {
      contrast: Math.round((256 * 100) / (100 + 9 * bvr)) - 1,
      bvr_kohm: bvr,
      dvr_kohm: r.DVRON ? DVR_KILOHMS[r.DVR] : 0,
      osc_on: r.OSCON,
      osc_trim: r.RTN,
      ftd: r.FTD,
      eng: r.ENG,
    };
  }

  /** 1.5 ms. */
  busyClocks(cause?: string): number {
    return cause === 'Clear Display' ? 1800 : 0;
  }

  /** The COM pins, counted from 0, that are selected together in each row time. */
  private comGroups(): number[][] {
    const r = this.registers;
    if (!r.GC) return range(dutyOf(r)).map((com) => [com]);
    const starts = GROUP_STARTS[r.GT] ?? [1];
    return starts.map((start, group) => range((starts[group + 1] ?? 17) - start).map((com) => start - 1 + com));
  }
}
