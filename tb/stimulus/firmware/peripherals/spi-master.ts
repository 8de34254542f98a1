/** Puts the bytes of avr8js's SPI on the pads (datasheet, "SPI: Data Modes"). */
import { AVRSPI, type CPU, spiConfig } from 'avr8js';
import type { Mcu } from '../mcus/mcu.ts';
import type { Pads, Waveform } from '../pads.ts';

const SPE = 0x40;
const DORD = 0x20;
const MSTR = 0x10;
const CPOL = 0x08;
const CPHA = 0x04;

export function attachSpiMaster(cpu: CPU, mcu: Mcu, cpuHz: number, pads: Pads): void {
  const { sck, mosi, miso } = mcu.busPads;
  const spi = new AVRSPI(cpu, { ...spiConfig, spiInterrupt: mcu.vectors.spi }, cpuHz);
  const writeControl = cpu.writeHooks[spiConfig.SPCR];
  cpu.writeHooks[spiConfig.SPCR] = (control, ...rest) => {
    if (control & SPE && control & MSTR) pads.setLevel(sck, Boolean(control & CPOL));
    else for (const pin of [sck, mosi]) pads.handBack(pin);
    return writeControl(control, ...rest);
  };
  spi.onByte = (byte) => (spi.isMaster ? pads.play(transfer(byte)) : spi.reset());

  /** The mode is read from SPCR itself, because avr8js's `spiMode` swaps 1 and 2. */
  function* transfer(byte: number): Waveform {
    const control = cpu.data[spiConfig.SPCR];
    const halfPeriod = spi.clockDivider / 2;
    const rest = Boolean(control & CPOL);
    const sampleAt = control & CPHA ? rest : !rest;
    let received = 0;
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
    spi.completeTransfer(received);
  }
}
