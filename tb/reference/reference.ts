import type { CornerName } from '../board/corners.ts';
import type { Frame } from '../board/glass/frame.ts';
import type { ModuleChoice } from '../board/modules/description.ts';
import type { BusName } from '../board/pins.ts';
import type { ReferenceChip } from './chip.ts';
import { type Access, fromI2c, fromUs2066Serial, fromWs0010Serial, type Kind } from './framing.ts';
import { show } from './glass.ts';
import { hasResetPin, type ReferenceModule, referenceModule } from './modules.ts';
import { Oled0010 } from './oled0010.ts';
import { Rs0012 } from './rs0012.ts';
import { frameClocksOf, type Moment } from './scan.ts';
import { TRAITS } from './traits.ts';
import { Us2066 } from './us2066.ts';

const FROM_SERIAL = { 'start-byte': fromUs2066Serial, 'rs-rw': fromWs0010Serial };

export function chipFor(module: ReferenceModule, corners: readonly CornerName[] = []): ReferenceChip {
  return Object.assign(ordinaryChipFor(module), { corners });
}

function ordinaryChipFor(module: ReferenceModule): ReferenceChip {
  switch (module.chip) {
    case 'us2066':
      return new Us2066(module);
    case 'oled0010':
      return new Oled0010(module);
    case 'rs0012':
      return new Rs0012(module);
  }
}

/** A module on a bus, as the datasheets describe it: it pairs nibbles, runs instructions and shows a picture. */
export class Reference {
  readonly module: ReferenceModule;
  readonly chip: ReferenceChip;
  /** The first half of a byte in 4-bit mode. */
  highNibble: number | undefined;
  protected zeros = 0;

  constructor(
    module: ModuleChoice | ReferenceModule,
    readonly bus: BusName,
    readonly address = 0x3c,
    private readonly corners: readonly CornerName[] = [],
  ) {
    this.module = typeof module === 'object' && 'chip' in module ? module : referenceModule(module);
    this.chip = chipFor(this.module, corners);
  }

  get hostSendsNibbles(): boolean {
    return this.bus.endsWith('-4');
  }

  /** DL counts on a parallel bus alone. */
  get chipTakesNibbles(): boolean {
    if (TRAITS[this.module.chip].widthFrom === 'pins') return this.hostSendsNibbles;
    return this.chip.registers.DL === 0 && this.bus !== 'spi' && this.bus !== 'i2c';
  }

  /** Whether the next byte will arrive as it is sent. */
  get inStep(): boolean {
    return this.hostSendsNibbles === this.chipTakesNibbles && this.highNibble === undefined;
  }

  write(kind: Kind, byte: number): void {
    for (const lines of this.hostSendsNibbles ? [byte & 0xf0, (byte << 4) & 0xf0] : [byte]) this.strobe(kind, lines);
  }

  /** One write strobe, with these levels on D7..D0. */
  strobe(kind: Kind, lines: number): void {
    const nibble = lines >> 4;
    const isEager = this.corners.includes('four-zeros');
    this.zeros = nibble === 0 && (isEager ? this.chipTakesNibbles : kind === 'cmd') ? this.zeros + 1 : 0;
    if (!this.chipTakesNibbles) {
      const floats = this.corners.includes('floating-high');
      if (floats) this.chip.reached.add('low pins float');
      this.deliver(kind, floats ? lines | 0x0f : lines);
      return;
    }
    if (TRAITS[this.module.chip].resynchronises && this.zeros >= 5 && this.highNibble !== undefined) {
      this.chip.reached.add('resynchronised');
      this.highNibble = undefined;
    }
    const high = this.highNibble;
    this.highNibble = high === undefined ? nibble : undefined;
    if (high !== undefined) this.deliver(kind, (high << 4) | nibble);
    if (isEager && this.zeros === 4) {
      if (high === undefined) this.chip.reached.add('slipped at four zeros');
      [this.zeros, this.highNibble] = [0, undefined];
    }
  }

  read(from: 'status' | 'data'): number {
    this.zeros = 0;
    return from === 'status' ? this.chip.readStatus() : this.chip.readData();
  }

  reset(): void {
    if (!hasResetPin(this.module)) return;
    this.chip.reset();
    this.chip.reached.add('reset');
    this.highNibble = undefined;
  }

  /** A raw I²C write, from the address to STOP. */
  i2c(address: number, bytes: readonly number[]): void {
    if (address === this.address) this.burst(fromI2c(bytes));
    else this.chip.reached.add('other address');
  }

  /** The bits of one chip-select period. */
  serial(bits: string): void {
    this.burst(FROM_SERIAL[TRAITS[this.module.chip].serialFraming](bits));
  }

  frame(moment: Moment = { blink: false, fade: 0 }): Frame {
    const [scan, timing] = [this.chip.scan(moment), this.chip.timing()];
    const frameHz = timing.oscillatorHz / frameClocksOf(timing);
    return { ...show(this.module, scan, timing.commons), frameHz, brightness: scan.brightness };
  }

  private burst(accesses: Access[]): void {
    if (accesses.length > 1) this.chip.reached.add(`${this.bus} burst`);
    for (const { kind, byte } of accesses) {
      if (byte === undefined) this.read(kind === 'cmd' ? 'status' : 'data');
      else this.deliver(kind, byte);
    }
  }

  /** A whole byte, whatever the bus. */
  deliver(kind: Kind, byte: number): void {
    if (kind === 'cmd') this.chip.command(byte);
    else this.chip.data(byte);
  }
}
