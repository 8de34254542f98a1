/** `wrong-wiring`, for a driver whose backpack has another pin order than the one that was given. */
import { Backpack } from '../../board/backpack.ts';
import { formatBackpack, type PinOrder } from '../../board/backpack-order.ts';
import { PIN, type PinName } from '../../board/pins.ts';
import type { DiagnosticCode, Diagnostics } from '../diagnostics.ts';
import type { MonitorContext } from '../monitors/context.ts';
import type { Moment } from '../monitors/wording.ts';
import { guessParallel, rate } from './guess-parallel.ts';
import { CLEAR_LEAD, LIKELIHOOD } from './likelihood.ts';
import { type Guess, type Trace, wordsAtEdges } from './trace.ts';

/** Enough for a start-up and some text. */
const MOST_WRITES = 1000;
const PORT = [0, 1, 2, 3, 4, 5, 6, 7];
const DATA_PINS = ['d4', 'd5', 'd6', 'd7'] as const;

/** These are about the host and its I²C bus. All others are about what the module made of the noise. */
const STILL_TRUE: DiagnosticCode[] = ['wrong-wiring', 'no-acknowledge', 'open-input', 'board-refuses'];

/** Attach it last, since its finding takes the place of the others'. */
export function watchBackpackWiring(context: MonitorContext, diagnostics: Diagnostics): void {
  const { board } = context;
  const { connector } = board;
  if (!(connector instanceof Backpack)) return;
  const port = board.simulator.reader(`${connector.instance}.p_out`);
  const words = [port()];
  let first: Moment | undefined;
  board.onPins(() => {
    if (words.length > MOST_WRITES || port() === words.at(-1)) return;
    words.push(port());
    first ??= context.now;
  });

  context.onFinish(() => {
    const better = betterOrder(traceOf(words), connector.order);
    if (!better) return;
    const [given, fitting] = [connector.order, better].map((order) => formatBackpack(connector.address, order));
    diagnostics.withdraw(({ code }) => !STILL_TRUE.includes(code));
    const explain = () =>
      `the module got noise, because the host's bytes are for a backpack with another pin order than that of ${given}; they fit --backpack ${fitting}`;
    context.warn('wrong-wiring', 'order', explain, first);
  });
}

/** The lines are named by their bits. */
function traceOf(words: number[]): Trace {
  const changesOf = (mask: number) => words.filter((word, at) => at > 0 && (word ^ words[at - 1]) & mask).length;
  const lines = PORT.map((bit) => ({ name: `${bit}`, mask: 1 << bit, changes: changesOf(1 << bit) }));
  return { words, lines: lines.sort((one, other) => other.changes - one.changes) };
}

function betterOrder(trace: Trace, own: PinOrder): PinOrder | undefined {
  const maskOf = (pin: PinName) => (own.includes(PIN[pin]) ? 1 << own.indexOf(PIN[pin]) : 0);
  const strobes = wordsAtEdges(trace, maskOf('e'), 'fall').slice(1);
  const writes = strobes.filter((word) => !(word & maskOf('rw')));
  const data = DATA_PINS.map((pin) => ({ mask: maskOf(pin) }));
  const { likelihood = 0 } = rate(writes, maskOf('rs'), data) ?? {};
  if (likelihood >= 1 - CLEAR_LEAD) return undefined;

  const guess = guessParallel(trace);
  if (guess?.bus !== '6800-4' || (guess.likelihood ?? 0) < Math.max(LIKELIHOOD.driver, likelihood + CLEAR_LEAD)) {
    return undefined;
  }
  const order = orderOf(guess, trace, own);
  // Text alone, as in a recording that begins late, may read better in a wrong order of the data pins.
  const told = [PIN.rs, PIN.rw, PIN.e, ...(guess.hasStartUp ? DATA_PINS.map((pin) => PIN[pin]) : [])];
  return told.some((pin) => order.indexOf(pin) !== own.indexOf(pin)) ? order : undefined;
}

/** A host that never reads does not show R/W. It is then a line that stays low: the given one, or the nearest to RS and E. */
function orderOf({ map }: Guess, trace: Trace, own: PinOrder): PinOrder {
  const order: number[] = PORT.map(() => 0);
  for (const [pin, bit] of Object.entries(map)) order[Number(bit)] = PIN[pin as PinName];
  if (map.rw) return order;
  const strobes = wordsAtEdges(trace, 1 << Number(map.e), 'fall').slice(1);
  const low = PORT.filter((bit) => !order[bit] && strobes.every((word) => !((word >> bit) & 1)));
  const distance = (bit: number) => Math.abs(bit - Number(map.rs)) + Math.abs(bit - Number(map.e));
  const [rw] = low.sort((one, other) => distance(one) - distance(other));
  const fitsOwn = order.every((pin, bit) => !pin || pin === own[bit]) && low.includes(own.indexOf(PIN.rw));
  if (fitsOwn) return own;
  return rw === undefined ? order : order.with(rw, PIN.rw);
}
