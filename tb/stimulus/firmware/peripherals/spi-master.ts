/** The SPI as a master, edge by edge (datasheet, "SPI: Data Modes"). avr8js's own keeps SPIF when SPDR is read. */
import { spiConfig } from 'avr8js';
import type { Cpu } from '../cpu.ts';
import type { Mcu } from '../mcus/mcu.ts';
import type { Pads, Waveform } from '../pads.ts';
import { interruptIn } from './interrupt.ts';

const { SPCR, SPSR, SPDR } = spiConfig;
const SPIE = 0x80;
const SPE = 0x40;
const DORD = 0x20;
const MSTR = 0x10;
const CPOL = 0x08;
const CPHA = 0x04;
const SPR = 0x03;
const SPIF = 0x80;
const WCOL = 0x40;
const SPI2X = 0x01;
const DIVIDERS = [4, 16, 64, 128];

export function attachSpiMaster(cpu: Cpu, mcu: Mcu, pads: Pads): void {
  const { data, readHooks, writeHooks } = cpu;
  const { sck, mosi, miso } = mcu.busPads;
  const interrupt = { ...interruptIn(SPSR, SPIF, SPIE, mcu.vectors.spi), enableRegister: SPCR };
  const isMaster = (control: number) => (control & (SPE | MSTR)) === (SPE | MSTR);
  let isShifting = false;
  /** The flags that a read of SPSR has shown. The next access of SPDR clears them. */
  let shown = 0;
  const accessData = () => {
    cpu.clearInterruptByFlag(interrupt, shown);
    data[SPSR] &= ~shown;
    shown = 0;
    return data[SPDR];
  };

  writeHooks[SPCR] = (control, old) => {
    if (isMaster(control)) pads.setLevel(sck, Boolean(control & CPOL));
    else if (isMaster(old)) for (const pin of [sck, mosi]) pads.handBack(pin);
    cpu.updateInterruptEnable(interrupt, control);
  };
  readHooks[SPSR] = () => {
    shown = data[SPSR] & (SPIF | WCOL);
    return data[SPSR];
  };
  writeHooks[SPSR] = (value, old) => {
    data[SPSR] = (old & ~SPI2X) | (value & SPI2X);
    return true;
  };
  readHooks[SPDR] = accessData;
  writeHooks[SPDR] = (byte) => {
    accessData();
    if (isShifting) data[SPSR] |= WCOL;
    else if (isMaster(data[SPCR])) pads.play(transfer(byte));
    return true;
  };

  function* transfer(byte: number): Waveform {
    const control = data[SPCR];
    const halfPeriod = DIVIDERS[control & SPR] / (data[SPSR] & SPI2X ? 4 : 2);
    const rest = Boolean(control & CPOL);
    const sampleAt = control & CPHA ? rest : !rest;
    let received = 0;
    isShifting = true;
    for (let index = 0; index < 8; index++) {
      const bit = control & DORD ? index : 7 - index;
      if (control & CPHA) yield halfPeriod;
      pads.setLevel(sck, !sampleAt);
      pads.setLevel(mosi, Boolean((byte >> bit) & 1));
      yield halfPeriod;
      received |= Number(pads.read(miso)) << bit;
      pads.setLevel(sck, sampleAt);
      if (!(control & CPHA)) yield halfPeriod;
    }
    pads.setLevel(sck, rest);
    isShifting = false;
    data[SPDR] = received;
    cpu.setInterruptFlag(interrupt);
  }
}
