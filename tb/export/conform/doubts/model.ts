import type { Kind } from '../../../reference/framing.ts';
import { referenceModule } from '../../../reference/modules.ts';
import { Reference } from '../../../reference/reference.ts';
import { Rs0012 } from '../../../reference/rs0012.ts';
import { TRAITS } from '../../../reference/traits.ts';
import { Us2066 } from '../../../reference/us2066.ts';
import type { Ws0010 } from '../../../reference/ws0010.ts';
import type { Target } from '../target.ts';
import type { Test } from '../test.ts';
import { type Doubt, type Doubts, FORBIDDEN } from './doubts.ts';
import { Us2066Doubts } from './us2066.ts';
import { Oled0010Doubts, Rs0012Doubts } from './winstar.ts';

const FIVE_ZEROS = 'Five zeros';
const HALF_BYTES = 'Half a byte';
/** The datasheet's way back into step, in command nibbles. */
const RESYNCHRONISATION = /^0{5,}22.$/;

/** A reference model that also knows which of its answers a port may differ from. */
export class Model extends Reference {
  readonly doubts: Doubts;
  /** What the last byte was, as `Doubts.write` names it, or `read`. */
  lastEvent = 'power-on';
  /** The nibbles from the start of a run of zeros on, and whether all was settled before it. */
  private run = { nibbles: '', wasSettled: true };
  private highKind?: Kind;

  constructor({ module, straps, bus, address }: Omit<Test, 'steps'>, target: Target) {
    const known = referenceModule(module);
    super({ ...known, straps: { ...known.straps, ...straps } }, bus, address);
    const { chip } = this;
    if (chip instanceof Us2066) this.doubts = new Us2066Doubts(chip, target);
    else if (chip instanceof Rs0012) this.doubts = new Rs0012Doubts(chip, target);
    else this.doubts = new Oled0010Doubts(chip as Ws0010, target);
  }

  override deliver(kind: Kind, byte: number): void {
    this.lastEvent = this.doubts.write(kind, byte);
  }

  override strobe(kind: Kind, lines: number): void {
    const isNibble = this.chipTakesNibbles;
    if (this.highNibble !== undefined && kind !== this.highKind) this.doubt(HALF_BYTES);
    this.highKind = kind;
    super.strobe(kind, lines);
    if (isNibble && TRAITS[this.module.chip].resynchronises) this.countZeros(kind, lines >> 4);
  }

  override read(from: 'status' | 'data'): number {
    return this.answer(from).byte;
  }

  answer(from: 'status' | 'data'): { byte: number; doubt: Doubt; isAddress?: boolean } {
    if (this.highNibble !== undefined || (this.chipTakesNibbles && !this.hostSendsNibbles)) this.doubt(HALF_BYTES);
    this.zeros = 0;
    this.run.nibbles = '';
    if (from === 'status') return this.doubts.readStatus();
    this.lastEvent = 'read';
    return this.doubts.readData();
  }

  override reset(): void {
    super.reset();
    this.doubts.reset();
    this.lastEvent = 'power-on';
  }

  override i2c(address: number, bytes: readonly number[]): void {
    this.checkI2c(bytes);
    super.i2c(address, bytes);
  }

  override serial(bits: string): void {
    this.doubt(this.doubts.frame(bits));
    super.serial(bits);
  }

  /** A control byte ends in six zeros. */
  checkI2c([control, ...rest]: readonly number[]): void {
    if (control & 0x3f) this.doubt(FORBIDDEN);
    else if (control & 0x80) this.checkI2c(rest.slice(1));
  }

  /** From here on, any difference may be due to this. */
  doubt(doubt: Doubt): void {
    this.doubts.all ??= doubt;
  }

  /** Only the end of the datasheet's sequence is settled, and not what the zeros do on the way there. */
  private countZeros(kind: Kind, nibble: number): void {
    const { doubts, run } = this;
    const isZero = kind === 'cmd' && nibble === 0;
    if (!isZero && run.nibbles.length < 4) run.nibbles = '';
    else run.nibbles += kind === 'cmd' ? nibble.toString(16) : '-';
    if (run.nibbles === '0000') {
      run.wasSettled = !doubts.all;
      this.doubt(FIVE_ZEROS);
    }
    if (!RESYNCHRONISATION.test(run.nibbles)) return;
    if (run.wasSettled) doubts.all = undefined;
    doubts.address = doubts.shift = FIVE_ZEROS;
    run.nibbles = '';
  }
}
