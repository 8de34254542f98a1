/** Why a program gave the module no byte, from what it was seen to do. */
import { cureForI2c } from '../../observe/connector-advice.ts';
import { hex } from '../../observe/monitors/wording.ts';
import { whyUnheard } from './executable.ts';
import type { Kernel } from './kernel.ts';

const MOST_NAMED = 4;

export function adviceFor({ devices, withheld, children }: Kernel, file: string, bus: string): string {
  const { opened, i2c } = devices;
  const spi = [...opened].find((path) => path.includes('spidev'));
  if (bus !== 'i2c' && i2c.missed.size > 0) return cureForI2c(i2c.missed);
  if (bus !== 'spi' && spi) return `It opened ${spi}; try --bus spi`;
  if (withheld) {
    const cure = 'Use /dev/gpiochipN or RPi.GPIO, or link to wiringPi or bcm2835 as a shared library';
    return `It tried ${withheld}, but the processor's registers are not served. ${cure}`;
  }
  if (bus === 'i2c' && i2c.found.size > 0) {
    return `It found ${[...i2c.found].map((address) => hex(address)).join(' and ')} on I²C, but sent the module no command or data`;
  }
  if (opened.size > 0) return `It used ${[...opened].slice(0, MOST_NAMED).join(', ')}; check --bus and --map`;
  const unheard = [file, ...children].find(whyUnheard);
  return unheard ? `${unheard} ${whyUnheard(unheard)}` : 'It opened no I²C, SPI or GPIO device';
}
