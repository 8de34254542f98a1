// What docs/us2066.md lists as assumed, and what the datasheet forbids.
import { memoized } from '../../../../sim/memoized.ts';
import { SPACE } from '../../../reference/chip.ts';
import { isFading } from '../../../reference/fade.ts';
import type { Registers } from '../../../reference/instruction.ts';
import type { Us2066 } from '../../../reference/us2066.ts';
import { bandsOf, isCustom, segPin, tableOf } from '../../../reference/us2066-picture.ts';
import type { Target } from '../target.ts';
import {
  BLINK,
  type BusyTime,
  CURSOR,
  type Dot,
  type Doubt,
  Doubts,
  FORBIDDEN,
  RAM_READ,
  type Write,
} from './doubts.ts';

const OUTSIDE = 'Addresses outside the lines';
const SHIFT = 'Shift, scroll';
const FEWER_LINES = 'Fewer than four lines';
export const FADE = 'Fade';

const SETS_ADDRESS = ['Clear Display', 'Return Home', 'Set DDRAM Address', 'Set CGRAM Address'];
/** The bits of an argument that Table 6-3 wants to be 0, by a register that it loads. */
const RESERVED = { A4: 0xcf, VCOMH: 0x8f, VSL: 0x7c };
const STRAPPED = { shlc: 'BDC', shls: 'BDS', opr: 'OPR' };

/** §5.1.3: whole bytes, but for one that a new start or chip select cuts short. */
const WRITES = '0[01]0(?:[01]{4}0{4}[01]{4}0{4})*(?:[01]{4}0{4})?';
const LEGAL_FRAME = new RegExp(`^0*(?:11111(?:${WRITES}|1[01]0(?:0{8})*))*(?:(?<=0)1{0,4}0{0,3})?$`);

/** Only a copy, which no byte changes, is asked for its dots. */
const bandsAt = memoized((chip: Us2066) => bandsOf(chip));

export class Us2066Doubts extends Doubts<Us2066> {
  private alternation: Doubt;
  private idIsNext = false;
  private hasFaded = false;
  private hasShifted = false;

  constructor(
    chip: Us2066,
    private readonly target: Target,
  ) {
    super(chip);
    this.reset();
  }

  override reset(): void {
    super.reset();
    const { target, chip } = this;
    const unstrapped = Object.entries(STRAPPED).flatMap(([pin, name]) => (target.has(pin) ? [] : [name]));
    const hasRom = target.has('rom') && chip.module.straps.rom !== 3;
    this.unset = new Set([...unstrapped, ...(hasRom ? [] : ['ROM']), 'VCOMH', 'GPIO']);
    this.alternation = undefined;
    this.idIsNext = this.hasFaded = this.hasShifted = false;
  }

  override readStatus() {
    const { byte, doubt } = super.readStatus();
    const isAddress = !this.idIsNext;
    this.idIsNext = isAddress;
    if (this.chip.registers.SD) this.all ??= 'SD=1';
    if (this.chip.awaited) this.all ??= 'Arguments';
    return { byte, isAddress, doubt: this.alternation ?? (isAddress ? doubt : undefined) };
  }

  override readData() {
    if (this.chip.registers.SD) this.all ??= 'SD=1';
    if (this.chip.awaited) this.all ??= 'Arguments';
    this.alternation = RAM_READ;
    const read = super.readData();
    this.checkAddress();
    return read;
  }

  /** The SO1602A's times, to 5% and a few clocks. They are 6/5 as long with six dots (§7.1.5). */
  busyTime(event: string): BusyTime {
    if (event === 'power-on') return { least: 0, nominal: 0, most: this.chip.busyClocks('Clear Display') };
    const nominal = this.chip.busyClocks(event) - 3;
    const isIgnored = event === 'undefined' || event === 'No Operation' || (event === 'data' && this.chip.registers.SD);
    const most = Math.ceil(nominal * 1.05 * (this.chip.registers.FW ? 1.2 : 1)) + 7;
    return { least: isIgnored ? 0 : 0.95 * nominal - 2, nominal, most };
  }

  frame(bits: string): Doubt {
    return LEGAL_FRAME.test(bits) ? undefined : 'Serial, I²C';
  }

  get scan(): Doubt {
    const { BDC, D } = this.chip.registers;
    if (!D) return undefined;
    return this.ifUnset('BDC') ?? (!BDC && this.chip.lineStarts.length < 4 ? FEWER_LINES : undefined);
  }

  get rowTime(): Doubt {
    return this.chip.registers.phase2 === 0 ? 'Phase 2' : undefined;
  }

  get picture(): Doubt {
    const r = this.chip.registers;
    const lines = this.chip.lineStarts.length;
    // Table 7-4 gives the one layout with fewer lines that the datasheet draws.
    if (r.DH && lines < 4 && !(lines === 2 && r.UD === 3)) return FEWER_LINES;
    if (r["DH'"] && r.SQ && r.HS) return SHIFT;
    if (r.fadeMode === 1) return FADE;
    return this.ifUnset('BDS') ?? this.shift ?? (r.C || r.B || r.BW ? this.cursor : undefined);
  }

  output(name: string, level?: number): Doubt {
    const { D, VCOMH, GPIO, regulator, fadeMode } = this.chip.registers;
    switch (name) {
      case 'contrast':
        return !D ? 'Display on and off' : this.hasFaded || fadeMode === 1 ? FADE : undefined;
      case 'regulator_on':
        return regulator === 0 || regulator === 0x5c ? undefined : FORBIDDEN;
      // The SO1602A's datasheet starts with 40h in DBh, and 00h in DCh.
      case 'vcomh':
        return VCOMH > 4 ? FORBIDDEN : level === 4 ? this.ifUnset('VCOMH') : undefined;
      case 'gpio_oe':
        return this.ifUnset('GPIO');
      case 'gpio':
        return GPIO < 2 ? 'GPIO while it is not driven' : undefined;
      default:
        return undefined;
    }
  }

  pinOf(column: number): number {
    return segPin(column, this.chip.registers);
  }

  dotAt(row: number, column: number): Dot {
    const { registers: r, lineLength, cgram, shifts } = this.chip;
    const { cells, hiddenDots, glyphRows, line } = bandsAt(this.chip)[row >> 3];
    const width = 5 + r.FW;
    const position = Math.floor((column + hiddenDots) / width);
    const place = { line: line + 1, cell: position + 1 };
    if (r.FW && column >= 96) return { ...place, doubt: undefined };

    const { index, code, hasCursor } = cells[position];
    const [y, bit] = [glyphRows[row % 8], width - 1 - ((column + hiddenDots) % width)];
    const scrolled = (cells[0].index - (shifts[line] % lineLength) + lineLength) % lineLength;
    const offset = (shifts[line] % lineLength) + scrolled + position;
    const hasWrapped = scrolled + position >= (r.FW ? 16 : 20) && offset >= lineLength;
    const isCursor = hasCursor && (r.C || r.B || r.BW);
    const isUpperCopy = y === 7 && glyphRows[(row % 8) + 1] === 7;
    const custom = isCustom(code, r) ? 8 * (code % 8) + y : undefined;
    const blinks = custom !== undefined && r.BE && cgram[custom] & 0xc0;
    const doubts = [
      this.ddram[index],
      hasWrapped && SHIFT,
      code < 16 && this.ifUnset('OPR'),
      custom === undefined ? code !== SPACE && this.ifUnset('ROM') : this.cgram[custom],
      custom !== undefined && code >= 8 && 'OPR=00',
      isCursor && (bit === 5 || isUpperCopy) && CURSOR,
      ((isCursor && (r.REV || blinks)) || (blinks && r.REV)) && BLINK,
    ];
    return {
      ...place,
      glyph: custom === undefined && bit < 5 ? { table: tableOf(r), code, y, bit } : undefined,
      doubt: doubts.find((doubt) => typeof doubt === 'string'),
      rateDoubt: hasCursor && r.B && !r.BW ? undefined : BLINK,
    };
  }

  protected get ram() {
    const { CG, AC } = this.chip.registers;
    return CG ? { doubts: this.cgram, index: AC } : { doubts: this.ddram, index: this.chip.cellAt(AC) };
  }

  protected override store(): void {
    if (!this.chip.registers.SD) super.store();
  }

  protected follow({ event, byte, before, loaded }: Write): void {
    const r = this.chip.registers;
    this.alternation = undefined;
    this.idIsNext = false;
    if (SETS_ADDRESS.includes(event)) this.address = undefined;
    if (event === 'Clear Display') this.ddram.fill(undefined);
    if (event === 'Clear Display' || event === 'Return Home') [this.shift, this.hasShifted] = [undefined, false];
    // §7.1.15 speaks of both for DDRAM alone.
    if (event === 'Cursor Shift' && r.CG) this.address ??= CURSOR;
    if (event === 'Display Shift' && r.CG) this.shift ??= SHIFT;
    if (event === 'undefined' && r.SD && byte === 0xdf) this.all ??= 'Arguments';
    for (const [name, bits] of Object.entries(RESERVED)) if (name in loaded && byte & bits) this.all ??= FORBIDDEN;
    if ('contrast' in loaded) this.hasFaded = false;
    this.hasFaded ||= isFading(r);
    if (before.N !== r.N || before.NW !== r.NW) this.divideAnew(before);
    this.hasShifted ||= event === 'Display Shift' || (event === 'data' && r.S === 1 && !r.CG);
    this.checkAddress();
  }

  /** Only the first line's first 20 cells, and the lines of three or four, keep their addresses in any chip. */
  private divideAnew(before: Registers): void {
    const { ddram, registers } = this.chip;
    if (this.hasShifted) this.shift ??= SHIFT;
    const isBlank = ddram.every((code, index) => code === SPACE && !this.ddram[index]);
    if (!isBlank && !(before.NW && registers.NW)) this.ddram.fill(OUTSIDE, 20);
  }

  private checkAddress(): void {
    if (this.ram.index < 0) this.address ??= OUTSIDE;
  }
}
