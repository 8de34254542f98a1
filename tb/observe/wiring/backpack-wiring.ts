/** `wrong-wiring`, for a driver whose backpack has another pin order than the one that was given. */
import { Backpack } from '../../board/backpack.ts';
import { formatBackpack } from '../../board/backpack-order.ts';
import type { DiagnosticCode, Diagnostics } from '../diagnostics.ts';
import type { MonitorContext } from '../monitors/context.ts';
import type { Moment } from '../monitors/wording.ts';
import { fittingOrder } from './fitting-order.ts';

/** Enough for a start-up and some text. */
const MOST_WRITES = 1000;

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
    const better = fittingOrder(words, connector.order);
    if (!better) return;
    const [given, fitting] = [connector.order, better].map((order) => formatBackpack(connector.address, order));
    diagnostics.withdraw(({ code }) => !STILL_TRUE.includes(code));
    const explain = () =>
      `the module got noise, because the host's bytes are for a backpack with another pin order than that of ${given}; they fit --backpack ${fitting}`;
    context.warn('wrong-wiring', 'order', explain, first);
  });
}
