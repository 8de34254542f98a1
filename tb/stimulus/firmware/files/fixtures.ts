/** The least ELF file that holds these bytes at these load addresses, with avr-libc's note of the device. */
export function elfOf(blocks: Record<number, number[]>, device = '', machine = 83): Uint8Array {
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const segments = Object.entries(blocks);
  const note = Buffer.from(`\x04\0\0\0\x2d\0\0\0\x01\0\0\0AVR\0${'\0'.repeat(33)}${device}\0\0`);
  const sectionAt = 52 + 32 * segments.length;
  let offset = sectionAt + 40 + note.length;
  return Buffer.concat([
    Buffer.from('\x7fELF\x01\x01\x01'.padEnd(16, '\0')),
    words(2 | (machine << 16), 1, 0, 52, sectionAt, 0, 52 | (32 << 16), segments.length | (40 << 16), 1),
    ...segments.map(([address, { length }]) => {
      offset += length;
      return words(1, offset - length, 0x800100, Number(address), length, length, 0, 1);
    }),
    words(0, 7, 0, 0, sectionAt + 40, note.length, 0, 0, 0, 0),
    note,
    ...segments.map(([, bytes]) => Buffer.from(bytes)),
  ]);
}
