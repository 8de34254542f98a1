import { binary, concat, defineModule, input, mux, named, output } from '../../sim/index.ts';
import { I2cPort } from '../bus/i2c-port.ts';
import { NibbleJoiner, strobesOf } from '../bus/nibble-joiner.ts';
import { dataPins, padRules } from '../bus/pad-rules.ts';
import { ParallelPort } from '../bus/parallel-port.ts';
import { selectTransfer, TRANSFER } from '../bus/transfer.ts';
import { SerialPort } from '../winstar/serial-port.ts';

/** The data pin that answers on the serial bus. */
const DB6 = named('DB6', 0x40, 16);

export const BUS_PINS = {
  csb: input(1),
  /** R/WB on a 6800 bus. */
  wrb: input(1),
  /** E on a 6800 bus. */
  rdb: input(1),
  /** On the serial bus DB5 is the clock and DB7 the data in, as on the OLED-0010. */
  db_in: input(8),
  scl: input(1),
  sda: input(1),
  /** 00 6800, 01 8080, 10 serial, 11 I²C. */
  im: input(2),
  /** DB6 is also the serial data out. */
  db_out: output(8),
  db_oe: output(8),
  /** 1: pull SDA low. */
  sda_oe: output(1),
};

/** The MPU interface. IM picks one port and its strobe as the host clock; the others stay in reset. */
export const BusInterface = defineModule(
  'bus_interface',
  {
    rst: input(1),
    ...BUS_PINS,
    rs_pin: input(1),
    address: input(7),
    DL: input(1),
    read_data: input(8),
    host_clk: output(1),
    ...TRANSFER,
  },
  (m, io) => {
    const { rst, im, db_in, read_data, host_clk: clk } = io;
    const isParallel = m.wire('is_parallel', im.bit(1).not());
    const isI2c = m.wire('is_i2c', im.eq(binary(0b11)));

    const port = m.instance('parallel', ParallelPort, {
      clk,
      rst: rst.or(isParallel.not()),
      is_8080: im.bit(0),
      cs_n: io.csb,
      dc: io.rs_pin,
      rw: io.wrb,
      e: io.rdb,
      d_in: db_in,
    });
    const four_bit = io.DL.not();
    const bytes = m.instance('nibbles', NibbleJoiner, { ...strobesOf(port), clk, four_bit, realign: 0, read_data });
    const serial = m.instance('serial', SerialPort, {
      clk,
      rst: rst.or(im.neq(binary(0b10)), io.csb),
      sdi: db_in.bit(7),
      read_data,
    });
    const i2c = m.instance('i2c', I2cPort, { ...io, clk, rst: rst.or(isI2c.not()) });

    m.assign(io.host_clk, mux(isParallel, port.strobe_n, mux(isI2c, io.scl, db_in.bit(5))));
    selectTransfer(
      m,
      io,
      [
        [isParallel, bytes],
        [isI2c, i2c],
      ],
      serial,
    );
    m.assign(io.db_out, mux(isParallel, bytes.d_out, mux(serial.sdo, DB6, 0)));
    m.assign(io.db_oe, mux(isParallel, bytes.d_oe, mux(serial.sdo_oe, DB6, 0)));
    m.assign(io.sda_oe, i2c.pull_sda);

    m.rules(() => {
      const used = mux(isParallel, dataPins(four_bit).extend(9), mux(isI2c, 0x100, DB6));
      padRules(m, io, { enables: concat(io.sda_oe, io.db_oe), used, deselected: io.csb.and(isI2c.not()), rst });
    });
  },
);
