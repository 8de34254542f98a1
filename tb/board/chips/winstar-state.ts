import { OLED0010_TABLES } from '../../../rtl/fonts/charmaps.ts';
import { InstructionDecoder } from '../../../rtl/oled0010/instruction-decoder.ts';
import { PowerBlocks } from '../../../rtl/rs0012/power-blocks.ts';
import { Registers } from '../../../rtl/rs0012/registers.ts';
import { AddressCounter, COLUMNS } from '../../../rtl/winstar/address-counter.ts';
import { CUSTOM_CODES } from '../../../rtl/winstar/character-generator.ts';
import { DisplayShift } from '../../../rtl/winstar/display-shift.ts';
import { ModeRegisters } from '../../../rtl/winstar/mode-registers.ts';
import { cellsFrom, type Pointer, portsOf, registersOf, type SignalAt } from './state.ts';

export type WinstarState = ReturnType<typeof coreState>;
export type Oled0010State = ReturnType<typeof oled0010State>;
export type Rs0012State = ReturnType<typeof rs0012State>;

/** By N. */
const LINES = [
  { length: 128, starts: [0x00], scanned: [0] },
  { length: 64, starts: [0x00, 0x40], scanned: [0, 1] },
];

function coreState(at: SignalAt) {
  const modes = portsOf(at, 'core.modes', ModeRegisters, ['ID', 'D', 'GC', 'DL', 'N', 'F', 'FT']);
  const { AC, page, in_cgram } = portsOf(at, 'core.address', AddressCounter, ['AC', 'page', 'in_cgram']);
  const { shift } = portsOf(at, 'core.shifted', DisplayShift, ['shift']);
  return {
    ...modes,
    shift,
    nibbles: registersOf(at, 'bus.nibbles', ['four_bit', 'halfway']),
    serial: registersOf(at, 'bus.serial', ['state', 'count']),

    fontTable: () => OLED0010_TABLES[modes.FT()],
    customCodes: () => CUSTOM_CODES,
    // The eleventh row of a 5 × 10 pattern is shown too.
    patternOf: (code: number) =>
      modes.F() && !modes.N() ? cellsFrom((code & 6) * 8, 11) : cellsFrom((code & 7) * 8, 8),
    lines: () => ({ ...LINES[modes.N()], shifts: [shift(), shift()] }),
    pointer(): Pointer {
      const address = AC();
      if (modes.GC()) {
        return { ram: 'graphic RAM', address, cell: address < COLUMNS ? page() * COLUMNS + address : undefined };
      }
      return in_cgram() ? { ram: 'CGRAM', address, cell: address & 0x3f } : { ram: 'DDRAM', address, cell: address };
    },
  };
}

export function oled0010State(at: SignalAt) {
  return { ...coreState(at), ...portsOf(at, 'decoder', InstructionDecoder, ['PWR']) };
}

export function rs0012State(at: SignalAt) {
  const decoder = registersOf(at, 'decoder', ['in_table_2', 'pending']);
  return {
    ...coreState(at),
    ...portsOf(at, 'registers', Registers, ['CMS', 'SHL', 'DC1']),
    ...portsOf(at, 'power', PowerBlocks, ['powered']),
    ...decoder,
    otherCommandSet: () => (decoder.in_table_2() ? 'command table 2' : undefined),
    i2c: registersOf(at, 'bus.i2c', ['state']),
  };
}
