// The facts in which the chips differ, written down apart from the bench's profiles so that each checks the other.

interface Traits {
  /** The lines of eight dots that its COM pins can scan. */
  lines: number;
  /** It can be the master or the slave of a cascade. */
  cascades: boolean;
  serialFraming: 'start-byte' | 'rs-rw';
  /** What makes a parallel bus four bits wide: the straps, or DL in Function Set. */
  widthFrom: 'pins' | 'DL';
  hasResetPin: boolean;
  hasBusyFlag: boolean;
  /** Five zero nibbles bring a 4-bit bus back in step. */
  resynchronises: boolean;
  /** The reads that give no data after a move of the address. */
  dummyReads: number;
}

const WS0010 = { lines: 2, cascades: true, serialFraming: 'rs-rw', widthFrom: 'DL' } as const;

export const TRAITS = {
  us2066: {
    lines: 4,
    cascades: false,
    serialFraming: 'start-byte',
    widthFrom: 'pins',
    hasResetPin: true,
    hasBusyFlag: true,
    resynchronises: false,
    dummyReads: 1,
  },
  oled0010: { ...WS0010, hasResetPin: false, hasBusyFlag: true, resynchronises: true, dummyReads: 0 },
  rs0012: { ...WS0010, hasResetPin: true, hasBusyFlag: false, resynchronises: false, dummyReads: 1 },
} satisfies Record<string, Traits>;
