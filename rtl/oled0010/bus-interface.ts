import { defineModule, input, mux, named, output } from '../../sim/index.ts';
import { NibbleJoiner, strobesOf } from '../bus/nibble-joiner.ts';
import { dataPins, padRules } from '../bus/pad-rules.ts';
import { ParallelPort } from '../bus/parallel-port.ts';
import { selectTransfer, TRANSFER } from '../bus/transfer.ts';
import type { ChipOptions } from '../chip-options.ts';
import { SerialPort } from '../winstar/serial-port.ts';
import { EagerResynchronizer, Resynchronizer } from './resynchronizer.ts';

/** The data pin that answers on the serial bus. */
const DB6 = named('DB6', 0x40, 16);

export const BUS_PINS = {
  csb: input(1),
  /** R/WB on a 6800 bus, WRB on an 8080 bus. */
  rw_wrb: input(1),
  /** E on a 6800 bus, RDB on an 8080 bus. */
  e_rdb: input(1),
  /** DB5 is also SCL, and DB7 is SDI. */
  db_in: input(8),
  /** 1: parallel; 0: serial. */
  ps: input(1),
  /** 1: 6800; 0: 8080. */
  c68: input(1),
  /** DB6 is also SDO. */
  db_out: output(8),
  db_oe: output(8),
};

const PORTS = { ...BUS_PINS, rs_pin: input(1), DL: input(1), read_data: input(8), host_clk: output(1), ...TRANSFER };

export function busInterface({ corners }: ChipOptions = {}) {
  const Resync = corners?.includes('four-zeros') ? EagerResynchronizer : Resynchronizer;
  /** The MPU interface. PS picks one port and its strobe as the host clock; the other stays in reset. */
  return defineModule('bus_interface', PORTS, (m, io) => {
    const { ps, db_in, read_data, host_clk: clk } = io;
    const four_bit = m.wire('four_bit', io.DL.not());

    const port = m.instance('parallel', ParallelPort, {
      clk,
      rst: ps.not(),
      is_8080: io.c68.not(),
      cs_n: io.csb,
      dc: io.rs_pin,
      rw: io.rw_wrb,
      e: io.e_rdb,
      d_in: db_in,
    });
    const zeros = m.instance('resync', Resync, { ...port, clk, four_bit, nibble: db_in.bits(7, 4) });
    const strobes = strobesOf({ ...port, write: zeros.strobe_write });
    const bytes = m.instance('nibbles', NibbleJoiner, { ...strobes, realign: zeros.realign, clk, four_bit, read_data });
    const serial = m.instance('serial', SerialPort, { clk, rst: ps.or(io.csb), sdi: db_in.bit(7), read_data });

    m.assign(io.host_clk, mux(ps, port.strobe_n, db_in.bit(5)));
    selectTransfer(m, io, [[ps, bytes]], serial);
    m.assign(io.db_out, mux(ps, bytes.d_out, mux(serial.sdo, DB6, 0)));
    m.assign(io.db_oe, mux(ps, bytes.d_oe, mux(serial.sdo_oe, DB6, 0)));

    m.rules(() => {
      padRules(m, io, { enables: io.db_oe, used: mux(ps, dataPins(four_bit), DB6), deselected: io.csb });
      m.assert('a read ends a run of zeros', zeros.realign.not(), {
        when: m.past(port.read, { clock: clk }),
        clock: clk,
      });
    });
  });
}
