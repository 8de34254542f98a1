import { concat, defineModule, input, mux, output } from '../../sim/index.ts';
import { I2cConditions } from '../bus/i2c-conditions.ts';
import { I2cState } from '../bus/i2c-port.ts';

/**
 * The PCF8574, an I²C target with eight quasi-bidirectional pins and no registers to choose from. It is clocked by SCL.
 * A byte reaches the pins, and the pins are sampled for a read, on the ninth clock, the acknowledge.
 */
export const Pcf8574 = defineModule(
  'pcf8574',
  {
    scl: input(1),
    sda: input(1),
    address: input(7),
    /** The levels on P7..P0. */
    p_in: input(8),
    /** A 0 pulls its pin low. A 1 is a weak pull-up, which makes the pin an input too. */
    p_out: output(8),
    pull_sda: output(1),
  },
  (m, io) => {
    const bus = m.instance('conditions', I2cConditions, io);
    const state = m.reg('state', I2cState);
    /** Bits of this byte so far; at 8 the acknowledge is due. */
    const count = m.reg('count', 4);
    const shifter = m.reg('shifter', 8);
    m.reg(io.p_out, { init: 0xff });

    const inFrame = m.wire('in_frame', bus.active.and(bus.starting.not()));
    const ackDue = m.wire('ack_due', inFrame.and(count.eq(8)));
    const addressed = m.wire('addressed', shifter.bits(7, 1).eq(io.address));

    m.when(ackDue, () => {
      m.next(count, 0);
      m.next(shifter, io.p_in);
      m.switch(state)
        .case(I2cState.IDLE, () => {})
        .case(I2cState.ADDRESS, () => {
          m.next(state, mux(addressed, mux(shifter.bit(0), I2cState.READ, I2cState.PAYLOAD), I2cState.IDLE));
        })
        .case(I2cState.PAYLOAD, () => m.next(io.p_out, shifter))
        .case(I2cState.READ, () => m.when(io.sda, () => m.next(state, I2cState.IDLE)));
    }).otherwise(() => {
      m.next(shifter, concat(shifter.bits(6, 0), io.sda));
      m.next(count, mux(bus.starting, 1, count.add(1)));
      m.when(inFrame.not(), () => m.next(state, mux(bus.active, I2cState.ADDRESS, I2cState.IDLE)));
    });

    const accepts = m.wire('accepts', mux(state.eq(I2cState.ADDRESS), addressed, state.eq(I2cState.PAYLOAD)));
    m.reg(io.pull_sda, { edge: 'falling' });
    m.next(io.pull_sda, mux(ackDue, accepts, inFrame.and(state.eq(I2cState.READ), shifter.bit(7).not())));
  },
);
