import { concat, defineModule, input, mux, output, states } from '../../sim/index.ts';
import { tally } from '../rule-helpers.ts';
import { I2cConditions } from './i2c-conditions.ts';
import { TRANSFER } from './transfer.ts';

export const I2cState = states('i2c', ['IDLE', 'ADDRESS', 'CONTROL', 'PAYLOAD', 'READ']);
/** The bits of a control byte. */
const CONTROL = { Co: 7, DC: 6 };

/** The I²C target (US2066 §5.1.4), clocked by SCL. A byte takes effect on its ninth clock, the acknowledge. */
export const I2cPort = defineModule(
  'i2c_port',
  {
    scl: input(1),
    sda: input(1),
    address: input(7),
    read_data: input(8),
    pull_sda: output(1),
    ...TRANSFER,
  },
  (m, io) => {
    const bus = m.instance('conditions', I2cConditions, io);
    const state = m.reg('state', I2cState);
    /** Bits of this byte so far; at 8 the acknowledge is due. */
    const count = m.reg('count', 4);
    /** Co: one payload byte follows, then another control byte. */
    const continued = m.reg('continued', 1);
    const shifter = m.reg(io.data);
    /** The last control byte's D/C#, which outlasts STOP and so picks what a read returns. */
    m.reg(io.rs);

    const inFrame = m.wire('in_frame', bus.active.and(bus.starting.not()));
    const ackDue = m.wire('ack_due', inFrame.and(count.eq(8)));
    const addressed = m.wire('addressed', shifter.bits(7, 1).eq(io.address));

    m.when(ackDue, () => {
      m.next(count, 0);
      m.switch(state)
        .case(I2cState.IDLE, () => {})
        .case(I2cState.ADDRESS, () => {
          m.next(state, mux(addressed, mux(shifter.bit(0), I2cState.READ, I2cState.CONTROL), I2cState.IDLE));
        })
        .case(I2cState.CONTROL, () => {
          m.next(continued, shifter.bit(CONTROL.Co));
          m.next(io.rs, shifter.bit(CONTROL.DC));
          m.next(state, I2cState.PAYLOAD);
        })
        .case(I2cState.PAYLOAD, () => m.when(continued, () => m.next(state, I2cState.CONTROL)))
        .case(I2cState.READ, () => m.when(io.sda, () => m.next(state, I2cState.IDLE)));
    }).otherwise(() => {
      m.next(shifter, concat(shifter.bits(6, 0), io.sda));
      m.next(count, mux(bus.starting, 1, count.add(1)));
      m.when(inFrame.not(), () => m.next(state, mux(bus.active, I2cState.ADDRESS, I2cState.IDLE)));
    });
    m.assign(io.write, ackDue.and(state.eq(I2cState.PAYLOAD)));
    m.assign(io.read, ackDue.and(state.eq(I2cState.READ)));

    const accepts = m.wire(
      'accepts',
      mux(state.eq(I2cState.ADDRESS), addressed, state.oneOf(I2cState.CONTROL, I2cState.PAYLOAD)),
    );
    const readBit = m.wire('read_bit', io.read_data.bit(count.bits(2, 0).not()));
    m.reg(io.pull_sda, { edge: 'falling' });
    m.next(io.pull_sda, mux(ackDue, accepts, inFrame.and(state.eq(I2cState.READ), readBit.not())));

    m.rules(() => {
      const bit = tally(m, 'bits_heard', 4, { restart: inFrame.not().or(ackDue) });
      const bytes = tally(m, 'bytes_heard', 2, { restart: inFrame.not(), step: ackDue });
      const [isOurs, isRead] = [m.reg('is_ours', 1), m.reg('is_read', 1)];
      m.when(ackDue.and(bytes.eq(0)), () => m.unpack(concat(addressed, shifter.bit(0)), [isOurs, isRead]));

      m.assert(
        'every ninth clock from START is an acknowledge',
        count.lte(8).and(count.eq(bit.add(bytes.eq(0).extend(4)))),
        { when: inFrame },
      );
      m.assert('a write needs the address and a control byte', isOurs.and(isRead.not(), bytes.gte(2)), {
        when: io.write,
      });
      m.assert('a read needs the address with R/W# high', isOurs.and(isRead, bytes.any()), { when: io.read });
      const mayAnswer = inFrame.and(mux(bytes.any(), isOurs.and(isRead.xor(ackDue)), ackDue.and(addressed)));
      m.assert('SDA is pulled only to acknowledge, or to answer a read', m.past(mayAnswer, { edge: 'falling' }), {
        when: io.pull_sda,
      });
      m.assert("the port ignores all that follows another chip's address", state.eq(I2cState.IDLE), {
        when: inFrame.and(bytes.any(), isOurs.not()),
      });
    });
  },
);
