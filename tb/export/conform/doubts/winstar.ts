// What docs/oled0010.md and docs/rs0012.md list as assumed, and what the datasheets forbid.
import type { Rs0012 } from '../../../reference/rs0012.ts';
import type { Ws0010 } from '../../../reference/ws0010.ts';
import { addressesOf, CUSTOM_CODES, dutyOf, isTall, slotOf } from '../../../reference/ws0010-picture.ts';
import type { Target } from '../target.ts';
import {
  BLINK,
  type BusyTime,
  CURSOR,
  type Dot,
  type Doubt,
  Doubts,
  FORBIDDEN,
  POWER_UP,
  type Write,
} from './doubts.ts';

const GRAPHIC_RAM = 'Graphic RAM';
const GRAPHIC_MODE = 'Graphic mode';
const ADDED_PINS = 'Added pins';
const COLUMNS = 100;

/** One command, whole bytes of data, or eight idle clocks and whole reads. */
const LEGAL_FRAME = /^(00[01]{8}|10([01]{8})+|[01]1[01]{8}([01]{8})+)$/;

abstract class WinstarDoubts<Chip extends Ws0010> extends Doubts<Chip> {
  private graphic: Doubt[] = Array(2 * COLUMNS).fill(GRAPHIC_RAM);
  private page: Doubt = GRAPHIC_MODE;
  /** N has changed while the display was on. */
  private swapped: Doubt;

  constructor(
    chip: Chip,
    protected readonly target: Target,
  ) {
    super(chip);
    this.ddram.fill(undefined);
  }

  override get rams(): Doubt[][] {
    return [...super.rams, this.graphic];
  }

  override reset(): void {
    super.reset();
    this.page = GRAPHIC_MODE;
  }

  override readData() {
    this.beforeStep(this.chip.registers.ID);
    const read = super.readData();
    this.checkAddress();
    return read;
  }

  frame(bits: string): Doubt {
    return LEGAL_FRAME.test(bits) ? undefined : 'Serial bus';
  }

  get picture(): Doubt {
    const { GC, C, B, shift } = this.chip.registers;
    if (GC) return this.shift ?? (C || B || shift ? GRAPHIC_MODE : undefined);
    return this.swapped ?? this.shift ?? (C || B ? this.cursor : undefined);
  }

  pinOf(column: number): number {
    return this.isMirrored && column < COLUMNS ? COLUMNS - 1 - column : column;
  }

  dotAt(row: number, column: number): Dot {
    const { registers: r, ddram } = this.chip;
    const height = isTall(r) && !r.GC ? 11 : 8;
    const [line, position] = [Math.floor(row / height), Math.floor(column / 5)];
    const place = { line: line + 1, cell: position + 1 };
    if (column >= COLUMNS && this.isMirrored) return { ...place, doubt: 'SHL=0' };
    if (r.GC) {
      const page = ((row + this.startLine) % 16) >> 3;
      return { ...place, doubt: column < COLUMNS ? this.graphic[COLUMNS * page + column] : undefined };
    }
    const address = addressesOf(this.chip, line)[position];
    const [code, y] = [ddram[address], row % height];
    const isCustom = code < CUSTOM_CODES;
    const blinksUnderline = address === r.AC && r.B && r.C && y === height - 1;
    const pattern = isCustom ? this.cgram[8 * slotOf(code, r) + y] : undefined;
    return {
      ...place,
      glyph: isCustom ? undefined : { table: r.FT, code, y, bit: 4 - (column % 5) },
      doubt: this.ddram[address] ?? pattern,
      rateDoubt: blinksUnderline ? BLINK : undefined,
      mayRest: Boolean(blinksUnderline),
    };
  }

  protected abstract readonly isMirrored: boolean;
  protected abstract readonly startLine: number;

  protected get ram() {
    const { GC, CG, AC, page } = this.chip.registers;
    if (GC) return { doubts: this.graphic, index: COLUMNS * page + AC };
    return { doubts: CG ? this.cgram : this.ddram, index: AC };
  }

  protected override get atAddress(): Doubt {
    return (this.chip.registers.GC ? this.page : undefined) ?? super.atAddress;
  }

  protected override store(): void {
    const { GC, ID, S } = this.chip.registers;
    if (GC && this.page) this.graphic.fill(this.page);
    else super.store();
    if (GC && S) this.shift ??= GRAPHIC_MODE;
    this.beforeStep(ID);
  }

  protected follow({ event, before }: Write): void {
    const r = this.chip.registers;
    if (event === 'undefined') this.all ??= 'Other bytes';
    if (['Return Home', 'Set DDRAM Address', 'Set CGRAM Address'].includes(event)) this.address = undefined;
    if (event === 'Return Home') [this.shift, this.page] = [r.GC ? this.shift : undefined, GRAPHIC_MODE];
    if (event === 'Set Page') this.page = undefined;
    if (event === 'Clear Display') (r.GC ? this.graphic : this.ddram).fill(undefined);
    if (event === 'Cursor Shift' && (r.GC || r.CG)) this.address ??= r.GC ? GRAPHIC_MODE : CURSOR;
    if (event === 'Cursor Shift' && r.GC) this.page ??= GRAPHIC_MODE;
    if (event === 'Display Shift' && r.GC) this.shift ??= GRAPHIC_MODE;
    if (before.N !== r.N && r.shift) this.shift ??= 'A shift across a change of N';
    if (before.N !== r.N && before.D) this.swapped = FORBIDDEN;
    if (!r.D) this.swapped = undefined;
    if (before.GC !== r.GC) {
      // Real parts may keep both pictures in one RAM.
      for (const ram of [this.ddram, this.graphic]) ram.fill(GRAPHIC_RAM);
      this.address = this.page = GRAPHIC_MODE;
    }
    this.checkAddress();
  }

  protected beforeStep(up: number): void {
    const { GC, AC } = this.chip.registers;
    if (GC && (this.address || (!up && AC === 0))) this.page ??= this.address ?? GRAPHIC_MODE;
    if (GC && !up && AC === 0) this.address ??= GRAPHIC_MODE;
  }

  protected checkAddress(): void {
    const { GC, AC } = this.chip.registers;
    if (GC && AC >= COLUMNS) this.address ??= GRAPHIC_RAM;
  }
}

export class Oled0010Doubts extends WinstarDoubts<Ws0010> {
  readonly scan = undefined;
  readonly rowTime = 'Row time';
  protected readonly startLine = 0;

  /** The latch holds the byte at AC, so no read is a dummy. */
  override readData() {
    const doubt = this.latch;
    this.beforeStep(this.chip.registers.ID);
    const byte = this.chip.readData();
    this.checkAddress();
    this.latch = this.atAddress;
    return { byte, doubt };
  }

  /** The 6.2 ms of Clear are a maximum, and real parts need far less. */
  busyTime(event: string): BusyTime {
    const nominal = this.chip.busyClocks(event);
    const most = nominal && Math.ceil(1.05 * nominal) + 4;
    if (event === 'Clear Display') return { least: 8, nominal, most, doubt: 'A shorter Clear than the maximum' };
    return { least: 0.95 * nominal, nominal, most };
  }

  output(): Doubt {
    return ADDED_PINS;
  }

  protected get isMirrored(): boolean {
    return this.chip.module.straps.shl === 0;
  }

  protected override follow(write: Write): void {
    super.follow(write);
    const fetches = ['Cursor Shift', 'Set CGRAM Address', 'Set Page', 'Set DDRAM Address'].includes(write.event);
    this.latch = fetches ? this.atAddress : 'Fetching ahead';
  }
}

const RS0012_UNSET = ['OSCON', 'SHL', 'CMS', 'FROFT', 'DC1', 'BVR', 'DVR'];

export class Rs0012Doubts extends WinstarDoubts<Rs0012> {
  protected override unset = new Set(RS0012_UNSET);

  override reset(): void {
    super.reset();
    this.unset = new Set(RS0012_UNSET);
    for (const ram of this.rams) ram.fill(ram === this.cgram ? POWER_UP : 'RESETB');
  }

  override readData() {
    if (this.chip.registers.table2) this.all ??= 'Table 2';
    return super.readData();
  }

  override readStatus() {
    if (this.chip.registers.table2) this.all ??= 'Table 2';
    return super.readStatus();
  }

  busyTime(event: string): BusyTime {
    const nominal = this.chip.busyClocks(event === 'power-on' ? 'Clear Display' : event);
    return { least: 0, nominal, most: nominal && Math.ceil(1.05 * nominal) + 4 };
  }

  get scan(): Doubt {
    const r = this.chip.registers;
    if (!r.D) return undefined;
    if (r.DC1 && r.DC2) return FORBIDDEN;
    if (!r.OSCON) return 'OSCON=0';
    return this.ifUnset('OSCON', 'DC1', 'CMS') ?? (r.CMS && dutyOf(r) < 16 ? 'CMS=1' : undefined);
  }

  get rowTime(): Doubt {
    return this.ifUnset('FROFT') ?? this.grouped;
  }

  override get picture(): Doubt {
    return this.ifUnset('SHL') ?? this.grouped ?? super.picture;
  }

  output(name: string): Doubt {
    const r = this.chip.registers;
    const doubts: Record<string, Doubt> = {
      fr: ADDED_PINS,
      phase: 'DVR',
      seg_precharge: 'DVR',
      contrast: 'BVR',
      bvr_kohm: this.ifUnset('DC1', 'BVR') ?? (r.BVRON ? undefined : 'BVR'),
      dvr_kohm: this.ifUnset('DC1', 'DVR') ?? (r.DVRON ? undefined : 'DVR'),
      osc_on: this.ifUnset('OSCON'),
      pck: r.DC1 && !r.DC2 && r.OSCON ? undefined : 'PCK, PCK2',
      pck2: r.DC2 && !r.DC1 && r.OSCON ? undefined : 'PCK, PCK2',
    };
    return doubts[name];
  }

  protected get isMirrored(): boolean {
    return this.chip.registers.SHL === 0;
  }

  protected get startLine(): number {
    return this.chip.registers.LAD;
  }

  protected override follow(write: Write): void {
    super.follow(write);
    const { event, byte, loaded } = write;
    const r = this.chip.registers;
    if (event === 'data' && r.table2) this.all ??= 'Table 2';
    if (event === 'Clear Display' && !r.OSCON) this.all ??= 'OSCON=0';
    if (r.ENG || ('FTD' in loaded && byte > 1) || ('DC' in loaded && byte > 0x7f)) this.all ??= FORBIDDEN;
  }

  private get grouped(): Doubt {
    const { GC, GT } = this.chip.registers;
    return GC && GT ? 'Graphic duties' : undefined;
  }
}
