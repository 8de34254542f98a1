/** The devices of a board that is much like a Raspberry Pi 4. Those of every number lead to the module. */
import type { Bench } from '../../../bench/bench.ts';
import { cureForI2c } from '../../../observe/connector-advice.ts';
import type { Wiring } from '../../host-wiring.ts';
import { CHIP_SELECT_LINES } from '../pi-lines.ts';
import type { OpenFile } from './device.ts';
import { FLAG, GpioLines } from './gpio-lines.ts';
import { openGpiochip, openRegisters } from './gpiochip.ts';
import { I2cAdapter, I2cFile } from './i2c-dev.ts';
import type { GpioChip } from './line-request.ts';
import { DEFAULT_SPI_HZ, SpiDevice } from './spidev.ts';

export const DEVICE_NAME = /^(i2c-\d{1,3}|spidev\d{1,2}\.\d|gpiochip\d{1,2}|oled-rtl-gpio)$/;

export interface DeviceOptions {
  wiring: Wiring;
  /** `--map` has put chip select on a line, so that only one SPI device moves it. */
  isSelectMapped?: boolean;
  /** The speed of an SPI device until the program sets one. */
  spiHz?: number;
}

export class Devices {
  readonly gpio: GpioLines;
  private readonly i2c: I2cAdapter;
  private readonly spi = new Map<string, SpiDevice>();

  constructor(
    private readonly bench: Bench,
    private readonly options: DeviceOptions,
    private readonly timestampNs: GpioChip['timestampNs'],
  ) {
    this.gpio = new GpioLines(bench, options.wiring);
    this.i2c = new I2cAdapter(bench);
  }

  /** `name` fits `DEVICE_NAME`. */
  open(name: string): OpenFile {
    const { gpio, timestampNs } = this;
    if (name.startsWith('i2c')) return new I2cFile(this.i2c);
    if (name.startsWith('gpiochip')) return openGpiochip({ gpio, timestampNs }, name);
    if (!name.startsWith('spidev')) return openRegisters(gpio);
    const ownsSelect = () => this.ownsSelect(Number(name.at(-1)));
    const device = this.spi.get(name) ?? new SpiDevice(this.bench, ownsSelect, this.options.spiHz ?? DEFAULT_SPI_HZ);
    this.spi.set(name, device);
    return device.open();
  }

  /** What to try, if the program used a bus that the module is not on. */
  advice(): string | undefined {
    const { calledInVain } = this.i2c;
    if (calledInVain.size > 0) return cureForI2c(calledInVain);
    const [spi] = this.spi.keys();
    return spi && this.bench.board.bus !== 'spi' ? `It opened /dev/${spi}; try --bus spi` : undefined;
  }

  /** A line that the program has made an output is no longer the SPI controller's. */
  private ownsSelect(device: number): boolean {
    const line = this.options.wiring.get('cs');
    if (line === undefined || this.gpio.lines[line].flags & FLAG.output) return false;
    return !this.options.isSelectMapped || CHIP_SELECT_LINES[device] === line;
  }
}
