/** The devices of a board that is much like a Raspberry Pi 4. Those of every number lead to the module. */
import { basename } from 'node:path';
import type { Bench } from '../../../bench/bench.ts';
import type { HostBoard } from '../../host-board/host-board.ts';
import { CHIP_SELECT_LINES } from '../pi-lines.ts';
import { BoardRefusals } from './board-refusals.ts';
import type { OpenFile } from './device.ts';
import { FLAG, GpioLines } from './gpio-lines.ts';
import { openGpiochip } from './gpiochip.ts';
import { I2cAdapter, I2cFile } from './i2c-dev.ts';
import type { GpioChip } from './line-request.ts';
import { openRegisters } from './registers.ts';
import { SpiDevice } from './spidev.ts';
import { type Listing, SYSFS_GPIO, SysfsGpio } from './sysfs-gpio.ts';

export const DEVICE_NAME = /^(i2c-\d{1,3}|spidev\d{1,2}\.\d|gpiochip\d{1,2}|oled-rtl-gpio)$/;
const REGISTERS = 'oled-rtl-gpio';

export interface DeviceOptions {
  hostBoard: HostBoard;
  /** `--map` has put chip select on a line, so that only one SPI device moves it. */
  isSelectMapped?: boolean;
  /** The speed of an SPI device until the program sets one. */
  spiHz?: number;
}

export class Devices {
  readonly gpio: GpioLines;
  readonly i2c: I2cAdapter;
  /** What the program has opened, under the names that its author knows. */
  readonly opened = new Set<string>();
  private readonly spi = new Map<string, SpiDevice>();
  private readonly chip: GpioChip;
  private readonly sysfs: SysfsGpio;

  constructor(
    private readonly bench: Bench,
    private readonly options: DeviceOptions,
    timestampNs: GpioChip['timestampNs'],
    listing: Listing,
  ) {
    const refusals = new BoardRefusals(bench.diagnostics);
    this.gpio = new GpioLines(bench, options.hostBoard);
    this.i2c = new I2cAdapter(bench, options.hostBoard.devices, refusals);
    this.chip = { gpio: this.gpio, refusals, timestampNs };
    this.sysfs = new SysfsGpio(this.chip, listing);
  }

  /** `path` is an attribute in sysfs, or is in /dev and fits `DEVICE_NAME`. */
  open(path: string): OpenFile {
    const name = basename(path);
    const isAttribute = path.startsWith(SYSFS_GPIO);
    this.opened.add(isAttribute ? SYSFS_GPIO : name === REGISTERS ? 'a GPIO library' : path);
    if (isAttribute) return this.sysfs.open(path);
    if (name === REGISTERS) return openRegisters(this.gpio);
    if (name.startsWith('i2c')) return new I2cFile(this.i2c);
    if (name.startsWith('gpiochip')) return openGpiochip(this.chip, name);
    const { refusals } = this.chip;
    if (name.startsWith('spidev0.')) refusals.openedSpi0();
    const ownsSelect = () => this.ownsSelect(Number(name.at(-1)));
    const device = this.spi.get(name) ?? new SpiDevice(this.bench, ownsSelect, refusals, this.options.spiHz);
    this.spi.set(name, device);
    return device.open();
  }

  get usedDefaultSpiSpeed(): boolean {
    return [...this.spi.values()].some((device) => device.usedDefaultSpeed);
  }

  /** A line that the program has made an output is no longer the SPI controller's. */
  private ownsSelect(device: number): boolean {
    const line = this.options.hostBoard.plan.wiring.get('cs');
    if (line === undefined || this.gpio.lines[line].flags & FLAG.output) return false;
    return !this.options.isSelectMapped || CHIP_SELECT_LINES[device] === line;
  }
}
