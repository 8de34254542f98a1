/**
 * The ADC (datasheet, "Starting a Conversion").
 * avr8js's own only starts from ADSC, so a sketch that waits for any other conversion hangs.
 */
import { adcConfig, type CPU, INT0, timer0Config, timer1Config } from 'avr8js';
import type { Mcu, Pad } from '../mcus/mcu.ts';
import type { Pads } from '../pads.ts';
import { interruptIn } from './interrupt.ts';

const { ADMUX, ADCSRA, ADCSRB, ADCL } = adcConfig;
const ADEN = 0x80;
const ADSC = 0x40;
const ADATE = 0x20;
const ADIF = 0x10;
const ADIE = 0x08;
const ADPS = 0x07;
const ADTS = 0x07;
const ADLAR = 0x20;
const MUX = 0x1f;
const MUX5 = 0x08;
const CHANNELS = 8;
const FREE_RUNNING = 0;
const CLOCKS = { first: 25, later: 13 };

/** For each code of ADTS, the register and the flag whose rise starts a conversion. */
const TRIGGERS: Partial<Record<number, [register: number, flag: number]>> = {
  2: [INT0.EIFR, 1],
  3: [timer0Config.TIFR, timer0Config.OCFA],
  4: [timer0Config.TIFR, timer0Config.TOV],
  5: [timer1Config.TIFR, timer1Config.OCFB],
  6: [timer1Config.TIFR, timer1Config.TOV],
};

export class Adc {
  private readonly interrupt;
  private clocks = CLOCKS.first;
  private result = 0;
  /** The pad of the last conversion, if nothing drove it. */
  private openPad?: Pad;

  constructor(
    private readonly cpu: CPU,
    private readonly mcu: Mcu,
    private readonly pads: Pads,
  ) {
    const { data } = cpu;
    this.interrupt = interruptIn(ADCSRA, ADIF, ADIE, mcu.vectors.adc);
    cpu.writeHooks[ADCSRA] = (value, old) => {
      data[ADCSRA] = (value & ~(ADSC | ADIF)) | (old & (ADSC | ADIF));
      cpu.clearInterruptByFlag(this.interrupt, value);
      cpu.updateInterruptEnable(this.interrupt, value);
      if (!(value & ADEN)) this.switchOff();
      else if (value & ADSC) this.start();
      return true;
    };
    // A sleep starts conversions that nobody wants, so an open pad counts only when its result is read.
    cpu.readHooks[ADCL + 1] = () => {
      if (this.openPad !== undefined) pads.noteOpenAnalog(this.openPad);
      return data[ADCL + 1];
    };
    const setFlag = cpu.setInterruptFlag.bind(cpu);
    cpu.setInterruptFlag = (source) => {
      const [register, flag] = (data[ADCSRA] & ADATE && TRIGGERS[data[ADCSRB] & ADTS]) || [];
      if (source.flagRegister === register && source.flagMask === flag && !(data[register] & flag)) this.start();
      setFlag(source);
    };
  }

  get isInterrupting(): boolean {
    return (this.cpu.data[ADCSRA] & (ADIF | ADIE)) === (ADIF | ADIE);
  }

  /** Does nothing while the ADC is off or converting. */
  start(): void {
    const { cpu, mcu } = this;
    const { data } = cpu;
    if ((data[ADCSRA] & (ADEN | ADSC)) !== ADEN) return;
    data[ADCSRA] |= ADSC;
    const volts = this.sample();
    this.result = Math.min(Math.floor((volts / mcu.adcReferences[data[ADMUX] >> 6]) * 1024), 1023);
    cpu.addClockEvent(this.complete, this.clocks * 2 ** Math.max(data[ADCSRA] & ADPS, 1));
    this.clocks = CLOCKS.later;
  }

  private sample(): number {
    const { mcu, pads } = this;
    const { data } = this.cpu;
    // The smaller chips have neither MUX5 nor MUX4.
    const isLarge = mcu.analogPads.length > CHANNELS;
    const code = data[ADMUX] & (isLarge ? MUX : MUX >> 1);
    const pad = mcu.analogPads[code + (isLarge && data[ADCSRB] & MUX5 ? CHANNELS : 0)];
    const volts = code < CHANNELS ? pads.voltsAt(pad) : (mcu.adcVolts[code] ?? 0);
    this.openPad = volts === undefined ? pad : undefined;
    return volts ?? 0;
  }

  private readonly complete = (): void => {
    const { cpu, result } = this;
    const { data } = cpu;
    cpu.dataView.setUint16(ADCL, data[ADMUX] & ADLAR ? result << 6 : result, true);
    data[ADCSRA] &= ~ADSC;
    cpu.setInterruptFlag(this.interrupt);
    if (data[ADCSRA] & ADATE && (data[ADCSRB] & ADTS) === FREE_RUNNING) this.start();
  };

  private switchOff(): void {
    this.cpu.clearClockEvent(this.complete);
    this.cpu.data[ADCSRA] &= ~ADSC;
    this.clocks = CLOCKS.first;
  }
}
