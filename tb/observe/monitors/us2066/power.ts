/** `power-sequence` for the US2066 (§5.7), and for the SO1602A, whose sheet has a sequence of its own. */
import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import { PIN } from '../../../board/pins.ts';
import { formatTime } from '../../../input/quantities.ts';
import type { Witness } from '../witness.ts';
import { placeOf } from '../wording.ts';

/** t1 and t2 of §5.7, both from the fall of RES#. */
const RESET_PULSE_NS = 3000;
const RESET_TO_VCC_NS = 100_000;
/** The SO1602A has no reset pin on its connector, and lets VCC settle both ways. */
const SO1602A_SETTLING_NS = 100_000_000;
const LONG_AGO = Number.NEGATIVE_INFINITY;

export function watchPower(witness: Witness<Us2066State>): void {
  const { board, chip } = witness;
  const { supplies } = board;
  const isSo1602a = board.module.name === 'so1602a';
  const source = isSo1602a ? 'SO1602A power sequence' : '§5.7';
  let vccNs = LONG_AGO;
  let resetNs = LONG_AGO;
  /** A long enough pulse has come since VDD did. */
  let isReset = true;

  const warn = (event: string, fault: string, cure: string) =>
    witness.warn('power-sequence', cure, () => `${event} at ${placeOf(witness.now)} ${fault} (${source}); ${cure}`);
  const checkWait = (event: string, after: string, startNs: number, waitNs: number) => {
    const elapsedNs = board.timeNs - startNs;
    if (elapsedNs >= waitNs) return;
    warn(event, `only ${formatTime(elapsedNs)} after ${after}`, `wait ${formatTime(waitNs)} after ${after}`);
  };
  const isPulseLongEnough = () => board.timeNs - resetNs >= RESET_PULSE_NS;

  const vccOn = () => {
    if (!supplies.vdd) warn('VCC came on', 'before VDD', 'switch VDD on first');
    else if (isSo1602a) return;
    else if (isReset || !witness.isAwake) checkWait('VCC came on', 'RES# fell', resetNs, RESET_TO_VCC_NS);
    else warn('VCC came on', 'with no reset since VDD did', `first hold RES# low for ${formatTime(RESET_PULSE_NS)}`);
  };
  const vccOff = () => {
    if (chip.D()) warn('VCC went off', 'while the display was on', 'send 08h first');
  };
  const vddOff = () => {
    if (supplies.vcc) warn('VDD went off', 'while VCC was on', 'send 08h and switch VCC off first');
    else if (isSo1602a) checkWait('VDD went off', 'VCC went off', vccNs, SO1602A_SETTLING_NS);
  };
  const vddOn = () => {
    isReset = false;
    resetNs = board.hostPins & PIN.res ? Number.NaN : board.timeNs;
  };

  board.onSupply((supply, on) => {
    (supply === 'vdd' ? (on ? vddOn : vddOff) : on ? vccOn : vccOff)();
    if (supply === 'vcc') vccNs = board.timeNs;
  });
  witness.onRestart(() => {
    if (witness.isAwake) isReset ||= isPulseLongEnough();
    else resetNs = board.timeNs;
  });
  witness.on('DISPLAY_CONTROL', () => {
    if (!chip.D()) return;
    if (!supplies.vcc) warn('the display came on', 'while VCC was off', 'switch VCC on before sending 0Ch');
    else if (isSo1602a) checkWait('the display came on', 'VCC came on', vccNs, SO1602A_SETTLING_NS);
  });
}
