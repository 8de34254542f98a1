import { OLED0010_TABLES } from '../../../rtl/fonts/charmaps.ts';
import { InstructionDecoder } from '../../../rtl/oled0010/instruction-decoder.ts';
import { PowerBlocks } from '../../../rtl/rs0012/power-blocks.ts';
import { Registers } from '../../../rtl/rs0012/registers.ts';
import { AddressCounter, COLUMNS } from '../../../rtl/winstar/address-counter.ts';
import { CUSTOM_CODES } from '../../../rtl/winstar/character-generator.ts';
import { DisplayShift } from '../../../rtl/winstar/display-shift.ts';
import { ModeRegisters } from '../../../rtl/winstar/mode-registers.ts';
import { type Pointer, portsOf, registersOf, type SignalAt } from './state.ts';

export type WinstarState = ReturnType<typeof coreState>;
export type Oled0010State = ReturnType<typeof oled0010State>;
export type Rs0012State = ReturnType<typeof rs0012State>;

function coreState(at: SignalAt) {
  const modes = portsOf(at, 'core.modes', ModeRegisters, ['D', 'GC', 'DL', 'N', 'FT']);
  const { AC, page, in_cgram } = portsOf(at, 'core.address', AddressCounter, ['AC', 'page', 'in_cgram']);
  return {
    ...modes,
    ...portsOf(at, 'core.shifted', DisplayShift, ['shift']),
    nibbles: registersOf(at, 'bus.nibbles', ['four_bit', 'halfway']),
    serial: registersOf(at, 'bus.serial', ['state', 'count']),

    fontTable: () => OLED0010_TABLES[modes.FT()],
    customCodes: () => CUSTOM_CODES,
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
