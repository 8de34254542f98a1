import { binary, concat, constant, defineModule, input, mux, named, output } from '../../sim/index.ts';
import { I2cPort } from '../bus/i2c-port.ts';
import { NibbleJoiner, strobesOf } from '../bus/nibble-joiner.ts';
import { dataPins, padRules } from '../bus/pad-rules.ts';
import { ParallelPort } from '../bus/parallel-port.ts';
import { selectTransfer, TRANSFER } from '../bus/transfer.ts';
import { SerialPort } from './serial-port.ts';

export const BUS_PINS = {
  cs_n: input(1),
  /** D/C#, or SA0 on I²C. */
  dc: input(1),
  /** R/W# on a 6800 bus, WR# on an 8080 bus. */
  rw: input(1),
  /** E on a 6800 bus, RD# on an 8080 bus. */
  e: input(1),
  /** D0 is also SCLK or SCL, and D1 is SID or SDA in. */
  d_in: input(8),
  /** 000 serial, 010 I²C, 100 and 101 6800 at 8 and 4 bits, 110 and 111 8080 likewise. */
  bs: input(3),
  /** D2 is also SOD or SDA out. */
  d_out: output(8),
  d_oe: output(8),
};

/** The data pin that answers on the serial buses. */
const D2 = named('D2', 0b100, 2);

/** The MCU interface (US2066 §5.1). BS picks one port and its strobe as the host clock; the others stay in reset. */
export const BusInterface = defineModule(
  'bus_interface',
  { rst: input(1), ...BUS_PINS, read_data: input(8), host_clk: output(1), ...TRANSFER },
  (m, io) => {
    const { rst, bs, d_in, read_data, host_clk: clk } = io;
    const isParallel = m.wire('is_parallel', bs.bit(2));
    const isI2c = m.wire('is_i2c', bs.eq(binary(0b010)));

    const port = m.instance('parallel', ParallelPort, {
      ...io,
      clk,
      rst: rst.or(isParallel.not()),
      is_8080: bs.bit(1),
    });
    const bytes = m.instance('nibbles', NibbleJoiner, {
      ...strobesOf(port),
      clk,
      four_bit: bs.bit(0),
      realign: 0,
      read_data,
    });
    const serial = m.instance('serial', SerialPort, {
      clk,
      rst: rst.or(bs.any(), io.cs_n),
      sid: d_in.bit(1),
      read_data,
    });
    const i2c = m.instance('i2c', I2cPort, {
      clk,
      rst: rst.or(isI2c.not()),
      scl: d_in.bit(0),
      sda: d_in.bit(1),
      address: concat(constant(0b011110, 6, 2), io.dc),
      read_data,
    });

    m.assign(io.host_clk, mux(isParallel, port.strobe_n, d_in.bit(0)));
    selectTransfer(
      m,
      io,
      [
        [isParallel, bytes],
        [isI2c, i2c],
      ],
      serial,
    );
    m.assign(io.d_out, mux(isParallel, bytes.d_out, mux(serial.sod, D2, 0)));
    m.assign(io.d_oe, mux(isParallel, bytes.d_oe, mux(serial.sod_oe.or(i2c.pull_sda), D2, 0)));

    m.rules(() => {
      const used = mux(isParallel, dataPins(bs.bit(0)), D2);
      padRules(m, io, { enables: io.d_oe, used, deselected: io.cs_n.and(isI2c.not()), rst });
      m.assert('SDA is only ever pulled low', io.d_out.bit(2).not(), { when: isI2c.and(io.d_oe.any()) });
    });
  },
);
