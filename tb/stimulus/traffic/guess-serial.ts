/** Tells an I²C or a serial bus from the edges on lines that have no meaningful names. */
import { type Guess, type Trace, wordsAtEdges } from './line-record.ts';

const CLOCKS_OF_A_BYTE = 9;
const SHORTEST_FRAME = 10;

/** The pair of lines with the most transactions of whole bytes, and few of any other kind. */
export function guessI2c(trace: Trace): Guess | undefined {
  const pairs = trace.lines.flatMap((scl) =>
    trace.lines.filter((sda) => sda !== scl).map((sda) => ({ scl, sda, ...transactions(trace, scl.mask, sda.mask) })),
  );
  const [best] = pairs
    .filter(({ addresses, broken }) => addresses.length > 3 * broken)
    .sort((one, other) => other.addresses.length - one.addresses.length);
  if (!best) return undefined;
  return { bus: 'i2c', map: { scl: best.scl.name, sda: best.sda.name }, addresses: [...new Set(best.addresses)] };
}

function transactions({ words }: Trace, scl: number, sda: number): { addresses: number[]; broken: number } {
  const addresses: number[] = [];
  let [broken, clocks, address] = [0, 0, 0];
  /** Unknown until the first START or STOP. */
  let isOpen: boolean | undefined;
  for (let at = 1; at < words.length; at++) {
    const [before, after] = [words[at - 1], words[at]];
    if (after & ~before & scl && clocks++ < 7) address = (address << 1) | Number((after & sda) !== 0);
    if (!(before & after & scl && (before ^ after) & sda)) continue;
    // The rise of SCL that leads to a START or a STOP is one clock more.
    // A chip select around ten clocks would read as a call to the address 0.
    if (isOpen && address > 0 && clocks > CLOCKS_OF_A_BYTE && clocks % CLOCKS_OF_A_BYTE === 1) addresses.push(address);
    else if (isOpen !== undefined && clocks > 1) broken++;
    [isOpen, clocks, address] = [(after & sda) === 0, 0, 0];
  }
  return { addresses, broken };
}

/** A clock, one or two lines that keep in step with it, and perhaps one that is low around its bursts. */
export function guessSerial(trace: Trace): Guess | undefined {
  for (const sclk of trace.lines) {
    const bits = wordsAtEdges(trace, sclk.mask, 'rise');
    if (bits.length < SHORTEST_FRAME) break;
    const others = trace.lines.filter((line) => line !== sclk);
    const turnsOf = (mask: number) => bits.filter((word, at) => at > 0 && (word ^ bits[at - 1]) & mask).length;
    const data = others.filter(({ mask }) => turnsOf(mask) > bits.length / 16);
    const sdi = data.find(({ changes }) => changes <= sclk.changes / 2 + 2);
    if (!sdi || data.length > 2) continue;
    const isSelected = (mask: number) => bits.filter((word) => word & mask).length <= 1;
    const cs = others.find(({ mask, changes }) => isSelected(mask) && changes * 8 <= sclk.changes);
    return { bus: 'spi', map: { cs: cs?.name ?? 'none', sclk: sclk.name, sdi: sdi.name } };
  }
  return undefined;
}
