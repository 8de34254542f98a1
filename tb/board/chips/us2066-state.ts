import { AddressCounter } from '../../../rtl/us2066/address-counter.ts';
import { AddressMap } from '../../../rtl/us2066/address-map.ts';
import { CUSTOM_CODES } from '../../../rtl/us2066/character-generator.ts';
import { DisplayShift } from '../../../rtl/us2066/display-shift.ts';
import { FadeEngine } from '../../../rtl/us2066/fade-engine.ts';
import { DOUBLE_HEIGHT } from '../../../rtl/us2066/line-layout.ts';
import { DDRAM_CELLS, LINES } from '../../../rtl/us2066/lines.ts';
import { ModeRegisters } from '../../../rtl/us2066/mode-registers.ts';
import { OledRegisters } from '../../../rtl/us2066/oled-registers.ts';
import { StrapOverrides } from '../../../rtl/us2066/strap-overrides.ts';
import { US2066_ROMS } from '../../../rtl/us2066/us2066.ts';
import { cellsFrom, type Pointer, portsOf, registersOf, type SignalAt } from './state.ts';

export type Us2066State = ReturnType<typeof us2066State>;

export function us2066State(at: SignalAt) {
  const straps = portsOf(at, 'straps', StrapOverrides, ['BDC', 'BDS', 'ROM', 'OPR']);
  const { AC, in_cgram } = portsOf(at, 'address', AddressCounter, ['AC', 'in_cgram']);
  const { cursor_cell } = portsOf(at, 'map', AddressMap, ['cursor_cell']);
  const oled = portsOf(at, 'oled', OledRegisters, ['seg_alternate', 'seg_swap', 'fade_mode']);
  const decoder = registersOf(at, 'decoder', ['IS', 'RE', 'SD', 'pending']);
  const modes = portsOf(at, 'modes', ModeRegisters, [
    'ID',
    'D',
    'FW',
    'line_mode',
    'DH',
    'UD',
    'BE',
    'REV',
    'DHP',
    'SQ',
  ]);
  const shifts = portsOf(at, 'shifts', DisplayShift, ['shift_1', 'shift_2', 'shift_3', 'shift_4']);
  const { faded_out } = portsOf(at, 'fade', FadeEngine, ['faded_out']);
  return {
    ...straps,
    ...modes,
    ...oled,
    faded_out,
    ...decoder,
    ...registersOf(at, 'access', ['shows_id']),
    shifts,
    nibbles: registersOf(at, 'bus.nibbles', ['four_bit', 'halfway']),
    serial: registersOf(at, 'bus.serial', ['state', 'count', 'ones']),
    i2c: registersOf(at, 'bus.i2c', ['state']),

    fontTable: () => US2066_ROMS[straps.ROM()],
    customCodes: () => CUSTOM_CODES[straps.OPR()],
    fading: () => (oled.fade_mode() & 0b10 ? oled.fade_mode() : 0),
    hasFadedAway: () => oled.fade_mode() === 0b10 && faded_out() === 1,
    otherCommandSet() {
      if (decoder.SD()) return 'the OLED command set (SD=1)';
      return decoder.RE() ? 'the extended command set (RE=1)' : undefined;
    },
    patternOf: (code: number) => cellsFrom((code & 7) * 8, 8),
    lines() {
      const lines = LINES[modes.line_mode()];
      const scanned = lines.starts.map((_, row) => (modes.DH() ? DOUBLE_HEIGHT[modes.UD()][row] : row));
      return { ...lines, shifts: Object.values(shifts).map((shift) => shift()), scanned };
    },
    pointer(): Pointer {
      const address = AC();
      if (in_cgram()) return { ram: 'CGRAM', address, cell: address };
      const cell = cursor_cell();
      return { ram: 'DDRAM', address, cell: cell < DDRAM_CELLS ? cell : undefined };
    },
  };
}
