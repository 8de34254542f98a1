/** The bytes that give each setting its value. Each run of them starts and ends in the basic command set. */
import type { Us2066State } from './us2066-state.ts';

/** Added to a byte that is sent as data. */
export const AS_DATA = 0x100;

/** The values of the registers that commands set, by their names. */
export type Settings = Record<string, number>;
/** By the names of the registers that they set, apart by spaces. */
export type SettingCommands = Record<string, number[]>;

export function us2066Commands(is: Settings, chip: Us2066State): SettingCommands {
  const basic = 0x20 | (is.N << 3) | (is.DH << 2);
  const extended = (...bytes: number[]) => [0x22 | (is.N << 3) | (is.BE << 2) | is.REV, ...bytes, basic];
  const oled = (...bytes: number[]) => extended(0x79, ...bytes, 0x78);
  const doubleHeight = (DHP: number) => extended(0x10 | (is.UD << 2) | DHP);
  const lines = (DHP: number, mask: number) => [...doubleHeight(DHP), basic | 1, ...extended(0x10 | mask)];
  return {
    'N DH': [basic],
    'BE REV': extended(),
    'FW BW NW': extended(0x08 | (is.FW << 2) | (is.BW << 1) | is.NW),
    'direction_sent sent_direction': extended(0x04 | (chip.BDC() << 1) | chip.BDS()),
    'opr_sent sent_opr sent_rom': extended(0x72, AS_DATA + ((chip.ROM() << 2) | chip.OPR())),
    regulator_on: extended(0x71, AS_DATA + is.regulator_on * 0x5c),
    'UD DHP': doubleHeight(is.DHP),
    'DS HS': [...lines(1, is.DS), ...lines(0, is.HS), ...doubleHeight(is.DHP)],
    SQ: extended(0x80 | is.SQ),
    set_contrast: oled(0x81, is.set_contrast),
    'osc_frequency divide_ratio': oled(0xd5, (is.osc_frequency << 4) | is.divide_ratio),
    'phase_2 phase_1': oled(0xd9, (is.phase_2 << 4) | is.phase_1),
    'seg_swap seg_alternate': oled(0xda, (is.seg_swap << 5) | (is.seg_alternate << 4)),
    vcomh: oled(0xdb, is.vcomh << 4),
    'external_vsl gpio_oe gpio': oled(0xdc, (is.external_vsl << 7) | (is.gpio_oe << 1) | is.gpio),
    'fade_mode fade_interval': oled(0x23, (is.fade_mode << 4) | is.fade_interval),
    'shift_1 shift_2 shift_3 shift_4': [0x02],
    ...commonCommands(is),
  };
}

export function oled0010Commands(is: Settings): SettingCommands {
  return { 'GC PWR': [0x13 | (is.GC << 3) | (is.PWR << 2)], ...winstarCommands(is) };
}

export function rs0012Commands(is: Settings): SettingCommands {
  const table2 = (...bytes: number[]) => [0x03, ...bytes, 0x00];
  return {
    GC: [0x13 | (is.GC << 3)],
    osc_on: [0x11 | (is.osc_on << 2)],
    'CMS SHL': [0x12 | (is.CMS << 3) | (is.SHL << 2)],
    DC: table2(0x08, is.DC),
    PCYC: table2(0x09, is.PCYC),
    ftd: table2(0x0c, is.ftd),
    eng: table2(0x1e | is.eng),
    'bvr_on dvr_on DC2 DC1': table2(0x20 | (is.bvr_on << 3) | (is.dvr_on << 2) | (is.DC2 << 1) | is.DC1),
    LAD: table2(0x30 | is.LAD),
    GT: table2(0x40 | is.GT),
    osc_trim: table2(0x50 | is.osc_trim),
    BVR: table2(0x60 | is.BVR),
    DVR: table2(0x70 | is.DVR),
    SPB: table2(0x76 | is.SPB),
    FROFT: table2(0x80 | is.FROFT),
    ...winstarCommands(is),
  };
}

const winstarCommands = (is: Settings): SettingCommands => ({
  'DL N F FT': [0x20 | (is.DL << 4) | (is.N << 3) | (is.F << 2) | is.FT],
  shift: [0x02],
  ...commonCommands(is),
});

const commonCommands = (is: Settings): SettingCommands => ({
  'ID S': [0x04 | (is.ID << 1) | is.S],
  'D C B': [0x08 | (is.D << 2) | (is.C << 1) | is.B],
});
