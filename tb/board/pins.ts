export const BUSES = ['i2c', 'spi', '6800-8', '6800-4', '8080-8', '8080-4'] as const;
export type BusName = (typeof BUSES)[number];

/** The levels on a module's connector travel as one word, with a bit for each pin. */
export const PIN = {
  d0: 1 << 0,
  d1: 1 << 1,
  d2: 1 << 2,
  d3: 1 << 3,
  d4: 1 << 4,
  d5: 1 << 5,
  d6: 1 << 6,
  d7: 1 << 7,
  rs: 1 << 8,
  rw: 1 << 9,
  e: 1 << 10,
  cs: 1 << 11,
  res: 1 << 12,
  scl: 1 << 13,
  sda: 1 << 14,
  sclk: 1 << 15,
  sdi: 1 << 16,
  sdo: 1 << 17,
} as const;
export type PinName = keyof typeof PIN;

/** `vdd` feeds the logic, and `vcc` the panel. `v16` feeds an RS0012's panel in place of its converters. */
export const SUPPLIES = ['vdd', 'vcc', 'v16'] as const;
export type Supply = (typeof SUPPLIES)[number];

/** The voltage of the logic pins. */
export const IO_SUPPLIES = ['3.3V', '5V'] as const;
export type IoSupply = (typeof IO_SUPPLIES)[number];

/** The mask of D7..D0 in a pin word. */
export const DATA = 0xff;

/** Set in the host's pin word while it leaves D7..D0 to the chip. On SDA a 1 already means "let go". */
export const DATA_RELEASED = 1 << 18;

/** The sheets' other names for the same pins. */
export const PIN_ALIASES = { dc: 'rs', wr: 'rw', rd: 'e' } as const;

const CONTROL = ['res', 'cs', 'rs', 'rw', 'e'] as const;
export const HIGH_NIBBLE = ['d4', 'd5', 'd6', 'd7'] as const;
const BYTE = ['d0', 'd1', 'd2', 'd3', ...HIGH_NIBBLE] as const;

export const BUS_PINS: Record<BusName, readonly PinName[]> = {
  i2c: ['res', 'scl', 'sda'],
  spi: ['res', 'cs', 'sclk', 'sdi', 'sdo'],
  '6800-8': [...CONTROL, ...BYTE],
  '6800-4': [...CONTROL, ...HIGH_NIBBLE],
  '8080-8': [...CONTROL, ...BYTE],
  '8080-4': [...CONTROL, ...HIGH_NIBBLE],
};

export const is8080 = (bus: BusName) => bus === '8080-8' || bus === '8080-4';
export const isFourBit = (bus: BusName) => bus === '6800-4' || bus === '8080-4';

/** The number of a pin's bit in the pin word. */
export const bitOf = (mask: number) => Math.log2(mask);

/** The pins of a bus, as a mask. */
export const maskOf = (bus: BusName) => BUS_PINS[bus].reduce((mask, pin) => mask | PIN[pin], 0);

/** The pins of a host that is doing nothing. */
export function idleLevels(bus: BusName): number {
  const high = PIN.res | PIN.cs | PIN.scl | PIN.sda | PIN.sclk | (is8080(bus) ? PIN.rw | PIN.e : 0);
  return high & maskOf(bus);
}
