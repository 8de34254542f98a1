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
  watchIoSupply(context);
  if (board.module.connector.res) return;
  board.onReset((isHigh) => {
    if (isHigh) warn('the reset pulse that ended', 'RES#', IN_PLACE_OF_RESET);
  });
}

/** `forbidden-setting`: the bus is one that the module's sheet allows at 3.3 V alone. */
function watchIoSupply(context: MonitorContext): void {
  const { io, bus, module } = context.board;
  const allowed = module.connector.busesAt5V;
  if (io !== '5V' || !allowed || allowed.includes(bus)) return;
  let isTold = false;
  context.onTransfer(() => {
    if (isTold) return;
    isTold = true;
    context.note('forbidden-setting', 'I/O supply', () => {
      const rule = `the datasheet of ${module.name} allows no ${bus} with 5 V I/O, though an owner reports that it works`;
      return `${rule} on a real part; use 3.3V, or one of the buses ${allowed.join(', ')}`;
    });
  });
}
