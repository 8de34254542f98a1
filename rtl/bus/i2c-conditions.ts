import { defineModule, input, output } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';

/**
 * Finds START and STOP: edges of SDA while SCL is high (US2066 figure 5-8). They come with no edge of SCL, so SDA
 * clocks them, and each leaves a mark that has settled before SCL next moves.
 */
export const I2cConditions = defineModule(
  'i2c_conditions',
  {
    scl: input(1),
    sda: input(1),
    /** Between a START and a STOP. */
    active: output(1),
    /** From a START to the next rise of SCL. */
    starting: output(1),
  },
  (m, io) => {
    const opened = m.reg('opened', 1, { clock: io.sda, edge: 'falling' });
    const closed = m.reg('closed', 1, { clock: io.sda });
    const startSeen = m.reg('start_seen', 1, { clock: io.sda, edge: 'falling' });
    const startServed = m.reg('start_served', 1);

    const served = m.crossing('served_before_start', startServed, 'protocol', 'It turns well before a START.');
    const sclHigh = m.crossing('scl_high', io.scl, 'steady', 'SCL is high all around a START or a STOP.');
    m.when(sclHigh, () => {
      m.next(opened, closed.not());
      m.next(closed, opened);
      m.next(startSeen, served.not());
    });

    const seen = m.crossing('seen_before_clock', startSeen, 'protocol', 'It turns a hold time before SCL moves.');
    m.next(startServed, seen);
    m.assign(io.starting, seen.xor(startServed));
    const open = m.crossing('open_before_clock', opened.xor(closed), 'protocol', 'It turns only while SCL rests high.');
    m.assign(io.active, open);

    m.rules(() => {
      const started = ever(m, 'started', io.scl, { clock: io.sda, edge: 'falling' });
      m.assert('no frame begins without a START', started, { when: io.active.or(io.starting), clock: false });
    });
  },
);
