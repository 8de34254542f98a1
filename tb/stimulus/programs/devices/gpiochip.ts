import { refuseIf } from '../errno.ts';
import { DIRECTION, GPIO_TYPE, NAME_BYTES, type OpenFile, requestOf, structIoctl } from './device.ts';
import { FLAG, type GpioLines, type Line } from './gpio-lines.ts';
import { firstAbi } from './gpio-v1.ts';
import { secondAbi } from './gpio-v2.ts';
import type { GpioChip } from './line-request.ts';

const CHIP_INFO = requestOf(DIRECTION.read, GPIO_TYPE, 0x01, 68);
/** A Raspberry Pi 4's, by which libraries find the header's lines. */
const LABEL = 'pinctrl-bcm2711';

/** `/dev/gpiochipN`. */
export function openGpiochip(chip: GpioChip, name: string): OpenFile {
  const describe = (struct: Buffer) => {
    struct.write(name, 0);
    struct.write(LABEL, NAME_BYTES);
    struct.writeUInt32LE(chip.gpio.lines.length, 2 * NAME_BYTES);
  };
  return { ioctl: structIoctl({ [CHIP_INFO]: describe, ...firstAbi(chip), ...secondAbi(chip) }, 'EINVAL') };
}

/** The requests of guest/RPi/GPIO.py. Each takes a line in the low byte of its argument, and a value above it. */
const REGISTER = { input: 1, output: 2, setLevel: 3, getLevel: 4, isOutput: 5 };
const PULLS = [0, FLAG.pullDown, FLAG.pullUp];

/** The real RPi.GPIO writes the processor's registers, so its stand-in claims no lines either. */
export function openRegisters(gpio: GpioLines): OpenFile {
  return {
    async ioctl(request, argument) {
      const [offset, value] = [Number(argument & 0xffn), Number((argument >> 8n) & 3n)];
      refuseIf(offset >= gpio.lines.length);
      const { flags } = gpio.lines[offset];
      const kept = flags & (FLAG.used | FLAG.activeLow);
      if (request === REGISTER.getLevel) return Number(gpio.sample([offset])[0]);
      if (request === REGISTER.isOutput) return Math.sign(flags & FLAG.output);
      const changes: Record<number, Partial<Line>> = {
        [REGISTER.input]: { flags: kept | FLAG.input | (PULLS[value] ?? 0) },
        [REGISTER.output]: { flags: kept | FLAG.output },
        [REGISTER.setLevel]: { isHigh: value !== 0 },
      };
      refuseIf(!(request in changes), 'ENOTTY');
      gpio.change([[offset, changes[request]]]);
      return 0;
    },
  };
}
