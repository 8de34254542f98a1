/** What each figure of the AC tables times, in the words of the monitors and of the Verilog model. */

/** The ways in which shipped drivers break a figure. */
export const HABITS = {
  'one port write': "Shipped drivers move these pins in one write to a backpack's port",
  'slow host': 'Shipped drivers that move the clock in software are as slow',
};

/** What lies between two edges, how to put it right, and the habit that may excuse it. */
export type Interval = readonly [what: string, cure: string, habit?: keyof typeof HABITS];

export const RESET = {
  pulse: ['the width of the reset pulse', 'hold the reset pin low for longer'],
  recovery: ['the time from the end of reset to the first access', 'wait longer after a reset'],
} satisfies Record<string, Interval>;

const strobe = (direction: string): Record<'cycle' | 'pulse' | 'rest', Interval> => ({
  cycle: [`the ${direction} cycle`, 'slow the bus down'],
  pulse: [`the width of a ${direction} strobe`, 'lengthen the strobe'],
  rest: [`the pause between ${direction} strobes`, 'wait longer before the next'],
});
export const STROBE = { write: strobe('write'), read: strobe('read') };

export const PARALLEL = {
  addressSetup: ['the address set-up time', 'set RS and R/W earlier, before the strobe begins', 'one port write'],
  addressHold: ['the address hold time', 'keep RS and R/W for longer after the strobe', 'one port write'],
  dataSetup: ['the data set-up time', 'set the data earlier, before the strobe ends'],
  dataHold: ['the data hold time', 'keep the data for longer after the strobe', 'one port write'],
  maxAccess: ['the time allowed for read data to appear', 'lengthen the strobe, and sample at its end'],
} satisfies Record<string, Interval>;

export const SERIAL = {
  cycle: ['the serial clock cycle', 'slow the clock down'],
  maxCycle: ['the serial clock cycle within a byte', 'speed the clock up, and pause between bytes', 'slow host'],
  high: ['the high time of the serial clock', 'slow the clock down'],
  low: ['the low time of the serial clock', 'slow the clock down'],
  selectSetup: ['the chip-select set-up time', 'lower it earlier before the clock first rises'],
  selectHold: ['the chip-select hold time', 'raise it later after the clock last rises'],
  dataSetup: ['the data set-up time', 'set the bit earlier before the clock rises'],
  dataHold: ['the data hold time', 'change the bit as the clock falls (SPI mode 3 or 0)'],
} satisfies Record<string, Interval>;

export const I2C = {
  cycle: ['the SCL cycle', 'slow the clock down to 400 kHz'],
  high: ['the high time of SCL', 'slow the clock down'],
  low: ['the low time of SCL', 'slow the clock down, or give its low half the larger share'],
  startSetup: ['the set-up time of a repeated START', 'let SDA fall later after SCL rises'],
  startHold: ['the hold time of a START', 'let SCL fall later after SDA'],
  stopSetup: ['the set-up time of a STOP', 'let SDA rise later after SCL'],
  idle: ['the idle time from STOP to START', 'wait longer between transfers'],
  dataSetup: ['the data set-up time', 'change SDA earlier before SCL rises'],
  dataHold: ['the data hold time', 'change SDA later after SCL falls'],
  maxDataHold: ['the delay of the data after SCL falls', 'change SDA sooner, or stretch the clock'],
} satisfies Record<string, Interval>;
