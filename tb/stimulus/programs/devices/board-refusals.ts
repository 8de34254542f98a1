/** What other Linux boards allow and a Raspberry Pi 4 does not, by its spi-bcm2835.c, i2c-bcm2835.c and device tree. */
import type { Diagnostics } from '../../../observe/diagnostics.ts';
import { CHIP_SELECT_LINES } from '../pi-lines.ts';

export class BoardRefusals {
  private readonly claimedSelects = new Set<number>();
  private usesSpi0 = false;

  constructor(private readonly diagnostics: Diagnostics) {}

  lowBitFirst(): void {
    this.raise('SPI with the low bit first', 'EINVAL', 'Turn the bits of each byte round in the program');
  }

  wordBits(bits: number): void {
    if (bits === 8) return;
    this.raise(`SPI words of ${bits} bits`, 'EINVAL', 'Pack the bits into bytes, or drive the lines as GPIO');
  }

  tooManyTransfers(paddingBytes: number, bufferBytes: number): void {
    const cure = `Its kernel pads each to ${paddingBytes} bytes, in a buffer of ${bufferBytes}; send fewer at a time`;
    this.raise('an SPI message of too many transfers', 'EMSGSIZE', cure);
  }

  earlyRead(): void {
    this.raise('an I²C read that is not the last message of its transfer', 'EOPNOTSUPP', 'End the transfer after it');
  }

  /** The SPI driver holds both chip selects from boot, so the order of these two does not matter. */
  claimed(offset: number): void {
    if (!CHIP_SELECT_LINES.includes(offset)) return;
    this.claimedSelects.add(offset);
    if (this.usesSpi0) this.busy(offset);
  }

  openedSpi0(): void {
    if (!this.usesSpi0) for (const offset of this.claimedSelects) this.busy(offset);
    this.usesSpi0 = true;
  }

  private busy(offset: number): void {
    const owner = `spidev0.${CHIP_SELECT_LINES.indexOf(offset)}`;
    const cure = `It is the chip select of ${owner}; use another line, or free it with dtoverlay=spi0-0cs`;
    this.raise(`line ${offset} as GPIO, beside spidev`, 'EBUSY', cure);
  }

  private raise(asked: string, errno: string, cure: string): void {
    this.diagnostics.raise('board-refuses', asked, () => {
      return `the program asked for ${asked}, which works here, but fails with ${errno} on a Raspberry Pi 4. ${cure}`;
    });
  }
}
