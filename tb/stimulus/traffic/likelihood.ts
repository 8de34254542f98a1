/** How much some bytes look like what a driver sends to a character display, from 0 to 1. Noise gets about 0.3. */

export interface Written {
  isData: boolean;
  byte: number;
}

/** As every start-up sends it. */
export const ENTRY_MODE = 0x06;

/** The commands of the datasheets' start-up examples, pairs of lone nibbles, and the starts of lines. */
const USUAL_COMMANDS = new Set([
  ...[0x01, 0x02, 0x06, 0x08, 0x09, 0x0c, 0x0e, 0x0f, 0x17, 0x28, 0x29, 0x2a, 0x30, 0x38, 0x39, 0x3a, 0x40],
  ...[0x71, 0x72, 0x78, 0x79, 0x81, 0xd5, 0xd9, 0xda, 0xdb, 0xdc],
  ...[0x22, 0x32, 0x33],
  ...[0x80, 0x94, 0xa0, 0xc0, 0xd4, 0xe0],
]);

const WEIGHTS = {
  command: Array.from({ length: 256 }, (_, byte): number => (USUAL_COMMANDS.has(byte) ? 1 : byte & 0x80 ? 0.4 : 0.1)),
  data: Array.from({ length: 256 }, (_, byte): number =>
    /[ \da-z]/i.test(String.fromCharCode(byte)) ? 1 : byte < 0x7f ? 0.4 : 0,
  ),
};

export const weightOf = (isData: boolean, byte: number) => (isData ? WEIGHTS.data : WEIGHTS.command)[byte];

export const likelihoodOf = (bytes: Written[]) =>
  bytes.reduce((sum, { isData, byte }) => sum + weightOf(isData, byte), 0) / bytes.length;

/** Entry Mode Set and Display On do not both arrive by chance, whatever follows them. */
export function holdsStartUp(bytes: Written[]): boolean {
  const commands = bytes.flatMap(({ isData, byte }) => (isData ? [] : byte));
  return commands.includes(ENTRY_MODE) && commands.some((byte) => (byte & 0xfc) === 0x0c);
}
