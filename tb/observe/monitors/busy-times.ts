/** What keeps each chip busy, and what real parts make of a byte in that time. The Verilog model reads it too. */
import { CROSSING_CLOCKS } from '../../../rtl/bus/busy-timer.ts';
import { BUSY_CLOCKS as OLED0010_CLOCKS } from '../../../rtl/oled0010/oled0010.ts';
import { BUSY_CLOCKS as RS0012_CLOCKS } from '../../../rtl/rs0012/rs0012.ts';
import { EXECUTION_CLOCKS } from '../../../rtl/us2066/busy-flag.ts';

export interface BusyTime {
  /** Tasks of one kind share an entry. */
  kind: string;
  /** In oscillator clocks. */
  clocks: number;
  /** The wait that a sheet prints, where that is shorter. */
  printedNs?: number;
  /** Shipped drivers write to RAM after so many clocks, and real parts take it. */
  toleratedClocks?: number;
  /** The same for every other transfer, at any time: who does so. */
  onlyWritesWait?: string;
  /** What real parts do with a byte that comes sooner than that. */
  harm?: string;
}

export const US2066_BUSY = {
  short: { kind: 'short', clocks: EXECUTION_CLOCKS.short + CROSSING_CLOCKS, printedNs: 37_000, toleratedClocks: 0 },
  long: { kind: 'long', clocks: EXECUTION_CLOCKS.long + CROSSING_CLOCKS, printedNs: 1_520_000, toleratedClocks: 0 },
  /** The SO1602A sheet prints its waits for 540 kHz, though the chip starts at 505 kHz. They grow at any less. */
  startingHz: 505_000,
};

export interface WinstarBusy {
  clear: BusyTime;
  powerOn?: BusyTime;
}

export const OLED0010_BUSY: WinstarBusy = {
  clear: {
    kind: 'clear',
    clocks: OLED0010_CLOCKS.clear,
    // Drivers made for the HD44780 wait 1.5 ms.
    toleratedClocks: 375,
    onlyWritesWait: 'shipped drivers send commands at once on real parts',
    harm: 'real parts need 1 to 2 ms, and lose or garble data that comes sooner',
  },
  powerOn: {
    kind: 'power-on',
    clocks: OLED0010_CLOCKS.powerOn,
    harm: 'real parts are still initialising themselves, and lose it',
  },
};

export const RS0012_BUSY: WinstarBusy = {
  clear: {
    kind: 'clear',
    clocks: RS0012_CLOCKS.clear,
    onlyWritesWait: 'shipped drivers send commands at once to the OLED-0010, which has the same core',
  },
};
