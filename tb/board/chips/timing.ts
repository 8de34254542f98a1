/** The digital figures of each sheet's AC tables. Hosts keep to them and monitors check them. */

/** A time in nanoseconds, under the sheet's symbol. A minimum, unless its name says otherwise. */
export interface Figure {
  symbol: string;
  ns: number;
}

/** One direction of a parallel bus. */
export interface StrobeTiming {
  cycle: Figure;
  /** The strobe is active, and then idle. */
  pulse: Figure;
  rest?: Figure;
}

export interface ParallelTiming {
  write: StrobeTiming;
  read: StrobeTiming;
  addressSetup: Figure;
  addressHold: Figure;
  dataSetup: Figure;
  dataHold: Figure;
  maxAccess: Figure;
  /** Read data stays for this long after the strobe. */
  readHold: Figure;
  /** How long the chip may drive the data pins after a read. */
  maxDisable?: Figure;
}

export interface SerialTiming {
  cycle: Figure;
  maxCycle?: Figure;
  high: Figure;
  low: Figure;
  selectSetup: Figure;
  selectHold: Figure;
  dataSetup: Figure;
  dataHold?: Figure;
  /** A bit on SDO stays for this long after the clock falls. */
  readHold?: Figure;
}

export interface I2cTiming {
  cycle?: Figure;
  high?: Figure;
  low?: Figure;
  startSetup?: Figure;
  startHold?: Figure;
  stopSetup?: Figure;
  idle?: Figure;
  dataSetup?: Figure;
  dataHold?: Figure;
  maxDataHold?: Figure;
}

export interface AcTables {
  parallel(family: '6800' | '8080', bits: 4 | 8): ParallelTiming;
  serial: SerialTiming;
  i2c?: I2cTiming;
  reset?: { pulse: Figure; recovery?: Figure };
}

const ns = (symbol: string, ns: number): Figure => ({ symbol, ns });

/** Tables 10-1 to 10-5. */
export const US2066_TIMING: AcTables = {
  parallel: (family) => ({
    write: { cycle: ns('tcycle', 400), pulse: ns('PWCSL', 50), rest: ns('PWCSH', 55) },
    read: { cycle: ns('tcycle', 400), pulse: ns('PWCSL', 250), rest: ns('PWCSH', 155) },
    addressSetup: ns('tAS', 13),
    addressHold: ns('tAH', 17),
    dataSetup: ns('tDSW', 35),
    dataHold: ns('tDHW', 18),
    maxAccess: ns('tACC', 125),
    readHold: ns('tDHR', 13),
    maxDisable: ns('tOH', family === '6800' ? 90 : 70),
  }),
  serial: {
    cycle: ns('tc', 1000),
    maxCycle: ns('tc', 20_000),
    high: ns('tw', 400),
    low: ns('tw', 400),
    selectSetup: ns('tsu1', 60),
    selectHold: ns('th1', 20),
    dataSetup: ns('tsu2', 200),
    readHold: ns('tDH', 10),
  },
  i2c: {
    cycle: ns('tcycle', 2500),
    startSetup: ns('tSSTART', 600),
    startHold: ns('tHSTART', 600),
    stopSetup: ns('tSSTOP', 600),
    idle: ns('tIDLE', 1300),
    dataSetup: ns('tSD', 100),
    dataHold: ns('tHD', 300),
  },
  reset: { pulse: ns('tRES', 2000) },
};

export const OLED0010_TIMING: AcTables = {
  parallel: (family) => {
    const named = (symbol: string, time: number) => ns(symbol + family.slice(0, 2), time);
    const strobe = { cycle: named('tCY', 500), pulse: named('tPW', 250) };
    return {
      write: strobe,
      read: strobe,
      addressSetup: named('tAS', 20),
      addressHold: named('tAH', 0),
      dataSetup: named('tDS', 40),
      dataHold: named('tDH', 20),
      maxAccess: named('tACC', 180),
      readHold: named('tOD', 10),
    };
  },
  serial: {
    cycle: ns('tCYS', 300),
    high: ns('tWHS', 100),
    low: ns('tWLS', 100),
    selectSetup: ns('tCSS', 150),
    selectHold: ns('tCHS', 150),
    dataSetup: ns('tDSS', 100),
    dataHold: ns('tDHS', 100),
  },
};

export const RS0012_TIMING: AcTables = {
  // The sheet has no table for the 6800 bus, so the 8080's serves both.
  parallel: (_, bits) => ({
    ...OLED0010_TIMING.parallel('8080', bits),
    write: { cycle: ns('tCY80(W)', bits === 4 ? 500 : 850), pulse: ns('tPW80(W)', 250) },
    read: { cycle: ns('tCY80(R)', bits === 4 ? 1000 : 1200), pulse: ns('tPW80(R)', 500) },
  }),
  serial: OLED0010_TIMING.serial,
  i2c: {
    cycle: ns('1/fSCL', 2500),
    high: ns('tHIGH', 600),
    low: ns('tLOW', 1300),
    startSetup: ns('tSU;STA', 600),
    startHold: ns('tHD;STA', 600),
    stopSetup: ns('tSU;STO', 600),
    dataSetup: ns('tSU;DAT', 100),
    maxDataHold: ns('tHD;DAT', 900),
  },
  reset: { pulse: ns('tRCYC', 2500), recovery: ns('tRECOVERY', 2000) },
};
