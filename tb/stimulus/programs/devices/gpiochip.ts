import { DIRECTION, GPIO_TYPE, NAME_BYTES, type OpenFile, requestOf, structIoctl } from './device.ts';
import { firstAbi } from './gpio-v1.ts';
import { secondAbi } from './gpio-v2.ts';
import type { GpioChip } from './line-request.ts';

const CHIP_INFO = requestOf(DIRECTION.read, GPIO_TYPE, 0x01, 68);
/** A Raspberry Pi 4's, by which libraries find the header's lines. */
export const GPIO_LABEL = 'pinctrl-bcm2711';

/** `/dev/gpiochipN`. */
export function openGpiochip(chip: GpioChip, name: string): OpenFile {
  const describe = (struct: Buffer) => {
    struct.write(name, 0);
    struct.write(GPIO_LABEL, NAME_BYTES);
    struct.writeUInt32LE(chip.gpio.lines.length, 2 * NAME_BYTES);
  };
  return { ioctl: structIoctl({ [CHIP_INFO]: describe, ...firstAbi(chip), ...secondAbi(chip) }, 'EINVAL') };
}
