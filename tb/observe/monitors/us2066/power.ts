/** `power-sequence` for the US2066 (§5.7), and for the SO1602A, whose sheet has a sequence of its own. */
import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import { PIN } from '../../../board/pins.ts';
import { formatTime } from '../../../input/quantities.ts';
import type { MonitorContext } from '../context.ts';
import { placeOf } from '../wording.ts';

/** t1 and t2 of §5.7, both from the fall of RES#. */
const RESET_PULSE_NS = 3000;
const RESET_TO_VCC_NS = 100_000;
/** t0 of §5.7: with 5 V I/O, the internal VDD needs this long. */
const REGULATOR_NS = 1_000_000;
const LONG_AGO = Number.NEGATIVE_INFINITY;

export function watchPower(context: MonitorContext<Us2066State>): void {
  const { board, chip } = context;
  const { supplies } = board;
  const { connector } = board.module;
  const { vccSettlingNs } = connector;
  const source = vccSettlingNs ? "the module's power sequence" : '§5.7';
  let vddNs = LONG_AGO;
  let vccNs = LONG_AGO;
  let resetNs = LONG_AGO;
  /** A long enough pulse has come since VDD did. */
  let isReset = true;

  const warn = (event: string, fault: string, cure: string) =>
    context.warn('power-sequence', cure, () => `${event} at ${placeOf(context.now)} ${fault} (${source}); ${cure}`);
  const checkWait = (event: string, after: string, startNs: number, waitNs = 0) => {
    const elapsedNs = board.timeNs - startNs;
    if (elapsedNs >= waitNs) return;
    warn(event, `only ${formatTime(elapsedNs)} after ${after}`, `wait ${formatTime(waitNs)} after ${after}`);
  };
  const isPulseLongEnough = () => board.timeNs - resetNs >= RESET_PULSE_NS;

  const explainOneSupply = () => {
    const fault = `VDD went off at ${placeOf(context.now)} while VCC was on, against ${source}.`;
    return `${fault} Real modules make VCC from VDD, so every host does the same; send 08h first.`;
  };
  const checkRegulator = (event: string) =>
    board.io === '5V' && checkWait(event, 'the 5 V supply came on', vddNs, REGULATOR_NS);

  const vccOn = () => {
    if (!supplies.vdd) warn('VCC came on', 'before VDD', 'switch VDD on first');
    else if (!connector.res) return;
    else if (isReset || !context.isAwake) checkWait('VCC came on', 'RES# fell', resetNs, RESET_TO_VCC_NS);
    else warn('VCC came on', 'with no reset since VDD did', `first hold RES# low for ${formatTime(RESET_PULSE_NS)}`);
  };
  const vccOff = () => {
    if (chip.D()) warn('VCC went off', 'while the display was on', 'send 08h first');
  };
  const vddOff = () => {
    if (!connector.supplies.includes('vcc')) return;
    if (!supplies.vcc) checkWait('VDD went off', 'VCC went off', vccNs, vccSettlingNs);
    // Such a module is sold with one supply pin, so a host that has never switched VCC has no way to.
    else if (vccSettlingNs && vccNs === LONG_AGO) context.note('power-sequence', 'one supply', explainOneSupply);
    else warn('VDD went off', 'while VCC was on', 'send 08h and switch VCC off first');
  };
  const vddOn = () => {
    isReset = false;
    vddNs = board.timeNs;
    resetNs = board.hostPins & PIN.res ? Number.NaN : board.timeNs;
  };

  board.onSupply((supply, on) => {
    (supply === 'vdd' ? (on ? vddOn : vddOff) : on ? vccOn : vccOff)();
    if (supply === 'vcc') vccNs = board.timeNs;
  });
  context.onRestart(() => {
    if (context.isAwake) isReset ||= isPulseLongEnough();
    else resetNs = board.timeNs;
    if (!context.isAwake && supplies.vdd) checkRegulator('RES# fell');
  });
  context.onTransfer(() => checkRegulator('a transfer came'));
  context.on('DISPLAY_CONTROL', () => {
    if (!chip.D()) return;
    if (!supplies.vcc) warn('the display came on', 'while VCC was off', 'switch VCC on before sending 0Ch');
    else checkWait('the display came on', 'VCC came on', vccNs, vccSettlingNs);
  });
}
