// The bytes that raw serial and I²C traffic carries.

export type Kind = 'cmd' | 'data';

/** A byte written, or without `byte`, one read. */
export interface Access {
  kind: Kind;
  byte?: number;
}

const kindOf = (rs: boolean): Kind => (rs ? 'data' : 'cmd');

/** Whole groups of bits. What is left over is dropped. */
const groups = (bits: string, length: number): string[] => bits.match(new RegExp(`.{${length}}`, 'g')) ?? [];

/** US2066 §5.1.4.2: a control byte with Co=1 is followed by one byte, and with Co=0 by all the rest. */
export function fromI2c([control, ...rest]: readonly number[]): Access[] {
  if (rest.length === 0) return [];
  const kind = kindOf((control & 0x40) !== 0);
  return control & 0x80 ? [{ kind, byte: rest[0] }, ...fromI2c(rest.slice(1))] : rest.map((byte) => ({ kind, byte }));
}

/** US2066 §5.1.3: five ones, R/W, D/C and an end bit, then bytes from D0 until the fifth one of the next start. */
export function fromUs2066Serial(bits: string): Access[] {
  const start = bits.indexOf('11111');
  if (start < 0) return [];
  const [isRead, kind] = [bits[start + 5] === '1', kindOf(bits[start + 6] === '1')];
  const rest = bits.slice(start + 8);
  const payload = rest.replace(/(?<=1111)1.*/, '');
  const byteOf = (group: string) =>
    Number.parseInt([...group.slice(0, 4), ...group.slice(8, 12)].reverse().join(''), 2);
  const accesses = groups(payload, isRead ? 8 : 16).map((group) => (isRead ? { kind } : { kind, byte: byteOf(group) }));
  return [...accesses, ...fromUs2066Serial(rest)];
}

/** RS and R/W, then one command, any number of data bytes, or eight idle clocks and any number of reads. */
export function fromWs0010Serial(bits: string): Access[] {
  const kind = kindOf(bits[0] === '1');
  const bytes = groups(bits.slice(2), 8);
  if (bits[1] === '1') return bytes.slice(1).map(() => ({ kind }));
  return bytes.slice(0, kind === 'cmd' ? 1 : undefined).map((byte) => ({ kind, byte: Number.parseInt(byte, 2) }));
}
