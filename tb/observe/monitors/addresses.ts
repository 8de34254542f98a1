import type { MonitorContext, Sent } from './context.ts';
import { isNonBlank } from './scoreboard.ts';
import { byteAt, hex, placeOf } from './wording.ts';

/** `address-out-of-range`. `rule` gives the addresses that exist in the present mode; it is also the cause. */
export function watchAddresses(context: MonitorContext, rule: () => string): void {
  /** The pointer's present excursion: the command that began it, if one did, and whether it has lost anything. */
  let outing: { command?: Sent; rule: string; isTold: boolean } | undefined;

  const faultOf = (command: Sent) =>
    `${byteAt(command)} set the address ${hex(command.byte & 0x7f)}, where writes are lost`;
  const close = () => {
    if (outing?.command && !outing.isTold) {
      const { command, rule } = outing;
      const field = 'Nothing was lost, and drivers do this to hide the cursor or to blank more rows than there are';
      context.note('address-out-of-range', rule, () => `${faultOf(command)}. ${field}; ${rule}.`, command);
    }
    outing = undefined;
  };

  context.onTransfer((sent) => {
    const { op, found } = sent;
    if (
      found.cell === undefined &&
      (op === 'READ_RAM' || (op === 'WRITE_RAM' && isNonBlank(sent))) &&
      !outing?.isTold
    ) {
      const { command } = outing ?? {};
      const drift = `the data at ${placeOf(sent)} was lost, because a change of mode left the address at ${hex(found.address)}`;
      context.warn('address-out-of-range', rule(), () => `${command ? faultOf(command) : drift}; ${rule()}`, command);
      outing = { rule: rule(), isTold: true };
    }
    const isOutside = context.pointer.cell === undefined;
    if (!isOutside || op === 'DDRAM_ADDRESS') close();
    if (isOutside && op === 'DDRAM_ADDRESS') outing = { command: sent, rule: rule(), isTold: false };
  });
  context.onFinish(close);
}
