import type { Supply } from '../../board/pins.ts';
import type { MonitorContext } from './context.ts';
import { placeOf } from './wording.ts';

const IN_PLACE_OF: Record<Exclude<Supply, 'vdd'>, string> = {
  vcc: "it makes the panel's supply from VDD, so switch VDD alone, and send 08h to darken the glass",
  v16: 'only an RS0012 takes that supply from outside, so leave it out',
};
const IN_PLACE_OF_RESET =
  'the chip keeps its settings when the host restarts, so let the start-up set every one of them, or switch VDD off and on';

/** `missing-pin`: the host works a pin that the module does not bring out. */
export function watchConnector(context: MonitorContext): void {
  const { board } = context;
  const warn = (event: string, pin: string, cure: string) =>
    context.warn('missing-pin', pin, () => {
      return `${event} at ${placeOf(context.now)} did nothing, because ${board.module.name} has no ${pin} pin; ${cure}`;
    });

  board.onMissingSupply((supply) => {
    const name = supply.toUpperCase();
    if (supply !== 'vdd') warn(`switching ${name}`, name, IN_PLACE_OF[supply]);
  });
  if (board.module.connector.res) return;
  board.onReset((isHigh) => {
    if (isHigh) warn('the reset pulse that ended', 'RES#', IN_PLACE_OF_RESET);
  });
}
