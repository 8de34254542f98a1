/** Hosts that are written as RTL, for the tests of the bench's `controller` and of the Verilog models. */
import type { ChipName } from '../../../rtl/index.ts';
import type { Module } from '../../../sim/index.ts';
import type { DisplayModule } from '../../board/chips/profile.ts';
import { type BusName, isFourBit } from '../../board/pins.ts';
import type { Write } from './controller.ts';
import { i2cController } from './i2c-controller.ts';
import { parallelController } from './parallel-controller.ts';
import { serialController } from './serial-controller.ts';

/** Slow enough for every bus of every chip. */
export const CONTROLLER_HZ = 1e6;

export const commands = (...bytes: number[]): Write[] => bytes.map((byte) => ({ isData: false, byte }));
export const data = (text: string): Write[] => [...text].map((one) => ({ isData: true, byte: one.charCodeAt(0) }));

export function controllerFor({ chip }: DisplayModule, bus: BusName, writes: Write[]): Module {
  if (bus === 'i2c') return i2cController(0x3c, writes);
  return bus === 'spi' ? serialController(chip, writes) : parallelController(bus, writes);
}

/** Lights the glass, upright, with the cursor at the start. */
export function startUp({ chip, glass, upright }: DisplayModule, bus: BusName): Write[] {
  const { rows, cellWidth } = glass;
  const { BDC, BDS, DAh, SHL, CMS } = upright;
  const lines = rows > 1 ? 0x08 : 0x04;
  const winstar = [
    ...(isFourBit(bus) ? [{ isData: false, byte: 0x20, isLone: true }] : []),
    ...commands((isFourBit(bus) ? 0x20 : 0x30) | lines, 0x06),
  ];
  const extended = 0x08 | (cellWidth === 6 ? 0x04 : 0) | (rows > 2 ? 0x01 : 0);
  const own: Record<ChipName, Write[]> = {
    us2066: commands(0x2a, extended, 0x04 | (BDC << 1) | BDS, 0x79, 0xda, DAh, 0x78, 0x28),
    oled0010: winstar,
    rs0012: [...winstar, ...commands(0x12 | (CMS << 3) | (SHL << 2), 0x03, 0x2d, 0x0c, 0x00, 0x00)],
  };
  return [...own[chip], ...commands(0x0c, 0x80)];
}
