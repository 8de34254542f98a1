/** How each chip, in its single-clock form, is wired between the connector and the glass. */
import { type Builder, concat, constant, merge, mux, type Operand, singleClock, type Value } from '../../sim/index.ts';
import type { ChipOptions } from '../chip-options.ts';
import { type ChipName, oled0010, rs0012, us2066 } from '../index.ts';

interface Mounting {
  options: ChipOptions;
  hasSlave: boolean;
  straps: Record<string, Operand>;
  /** `clk` is the oscillator. */
  pins: Record<'sys_clk' | 'clk' | 'res_n' | 'cs_n' | 'dc' | 'rw' | 'e' | 'd_in', Value>;
}

/** `setting` is that of the oscillator. A slave's SEG pins follow the master's. */
type Mounted = Record<'d_out' | 'd_oe' | 'seg' | 'com' | 'contrast' | 'setting', Value>;

const AS_MASTER = { ms: 1, d_in: 0, sync_in: 0, disp_in: 0 };
/** The data pin that pulls SDA low. */
const SDA_OUT = 0b100;

/** A slave hears nothing of the bus. */
function asSlaveOf({ d_out, sync_out, disp_out }: Record<'d_out' | 'sync_out' | 'disp_out', Value>) {
  return { ms: 0, d_in: d_out, sync_in: sync_out, disp_in: disp_out, csb: 1, rs: 0, db_in: 0 };
}

export const SOCKETS: Record<ChipName, (m: Builder, mounting: Mounting) => Mounted> = {
  us2066(m, { options, straps: { bs, rom, opr, shlc, shls }, pins }) {
    const chip = m.instance('chip', singleClock(us2066(options)), { ...pins, bs, rom, opr, shlc, shls });
    return { ...chip, setting: chip.osc_frequency };
  },

  oled0010(m, { options, hasSlave, straps: { ps, c68, shl }, pins }) {
    const Chip = singleClock(oled0010(options));
    const shared = { sys_clk: pins.sys_clk, clk: pins.clk, ps, c68 };
    const bus = { csb: pins.cs_n, rs: pins.dc, rw_wrb: pins.rw, e_rdb: pins.e, db_in: pins.d_in };
    const chip = m.instance('chip', Chip, merge(shared, bus, AS_MASTER, { shl }));
    const slave =
      hasSlave && m.instance('slave', Chip, merge(shared, asSlaveOf(chip), { shl: 1, rw_wrb: 0, e_rdb: 0 }));
    const seg = slave ? concat(slave.seg, chip.seg) : chip.seg;
    return { ...chip, d_out: chip.db_out, d_oe: chip.db_oe, seg, setting: constant(0, 1) };
  },

  rs0012(m, { options, hasSlave, straps: { im }, pins }) {
    const Chip = singleClock(rs0012(options));
    const shared = { sys_clk: pins.sys_clk, clk: pins.clk, resetb: pins.res_n, im };
    const bus = { csb: pins.cs_n, rs: pins.dc, wrb: pins.rw, rdb: pins.e, db_in: pins.d_in };
    const i2c = { scl: pins.d_in.bit(0), sda: pins.d_in.bit(1) };
    const chip = m.instance('chip', Chip, merge(shared, bus, i2c, AS_MASTER));
    const slave =
      hasSlave && m.instance('slave', Chip, merge(shared, asSlaveOf(chip), { wrb: 0, rdb: 0, scl: 1, sda: 1 }));
    return {
      d_out: chip.db_out,
      d_oe: chip.db_oe.or(mux(chip.sda_oe, SDA_OUT, 0)),
      seg: slave ? concat(slave.seg, chip.seg) : chip.seg,
      // Without its oscillator the chip scans nothing, so the glass is dark.
      com: mux(chip.osc_on, chip.com, 0),
      contrast: chip.contrast,
      setting: concat(chip.osc_on, chip.osc_trim),
    };
  },
};
