import type { Rs0012State } from '../../../board/chips/winstar-state.ts';
import { watchArguments } from '../arguments.ts';
import { RS0012_BUSY } from '../busy-times.ts';
import type { MonitorContext, Sent } from '../context.ts';
import type { Switch } from '../darkness.ts';
import { type Prohibition, watchProhibitions } from '../forbidden.ts';
import { Scoreboard } from '../scoreboard.ts';
import { isLit } from '../text/missing.ts';
import { byteAt, hex, placeOf, since } from '../wording.ts';
import { watchCore } from './core.ts';
import { watchSettling, watchWaits } from './waits.ts';

const STABLE_NS = 500_000_000;

const PROHIBITIONS: Prohibition[] = [
  {
    op: 'POWER_BLOCKS',
    applies: (byte) => (byte & 0b11) === 0b11,
    message: 'turns on both DC1 and DC2, which must not run together; send 2Dh or 2Eh',
  },
  {
    op: 'ENGINEERING_MODE',
    applies: (byte) => (byte & 1) === 1,
    message:
      'turns on engineering mode in command table 2, which is reserved for tests; send 1Eh, or 00h to leave the table',
  },
  {
    op: 'RAM_ACCESS_CONTROL',
    applies: (byte) => byte !== 0,
    message: 'sets a RAM access speed that must not be used; follow 0Ch with 00h',
  },
  {
    op: 'POWER_CLOCK_1',
    applies: (byte) => byte > 0x7f,
    message: "sets bit 7 of 08h's argument, which must be 0; send 00h to 7Fh",
  },
];

const SWITCHES: Switch<Rs0012State>[] = [
  {
    isOff: ({ chip, board }) => !chip.powered() && !board.supplies.v16,
    explain: (context) => {
      const state = context.chip.DC1() ? 'both DC-DC converters are on' : 'no DC-DC converter runs';
      const cure = 'turn on DC1 or DC2 in command table 2, as with 03h 2Dh 0Ch 00h 00h, or feed V16';
      return `${state} ${since(context.last('POWER_BLOCKS'))}; ${cure}`;
    },
  },
  {
    isOff: ({ board }) => board.oscillatorHz === 0,
    explain: (context) => `the oscillator is off ${since(context.last('OSCILLATOR'))}; send 15h`,
  },
];

export const DIRECTIONS = [
  { name: 'SHL', effect: 'mirrored' },
  { name: 'CMS', effect: 'upside down' },
] as const;

export function watchRs0012(context: MonitorContext<Rs0012State>): void {
  const scoreboard = new Scoreboard(context);
  watchSettling(context, STABLE_NS);
  watchWaits(context, RS0012_BUSY);
  watchArguments(context, () => false);
  watchProhibitions(context, PROHIBITIONS);
  context.on('UNDEFINED', (sent) => warnOfUndefined(context, sent));
  if (context.board.bus === 'spi') context.on('READ_STATUS', (sent) => noteSerialStatus(context, sent));
  context.onFinish((frame) => {
    checkRamSpeed(context);
    if (isLit(frame) || (frame.brightness > 0 && scoreboard.in(scoreboard.shownRam).length > 0))
      checkDirections(context);
  });
  watchCore(context, scoreboard, SWITCHES);
}

function warnOfUndefined(context: MonitorContext<Rs0012State>, sent: Sent): void {
  if (context.chip.in_table_2()) {
    context.warn('undefined-command', 'table 2', () => {
      const cause = `command table 2 is still open ${since(context.last('ENTER_TABLE_2'))}`;
      return `${byteAt(sent)} did nothing, because ${cause} and has no such command; send 00h first`;
    });
    return;
  }
  context.warn('undefined-command', sent.byte, () => {
    const cure =
      (sent.byte & 3) === 3
        ? `there is no PWR bit as on the OLED-0010, so send ${hex(sent.byte & ~4)}`
        : 'send 18h or 1Ch to shift, or 11h or 15h for the oscillator';
    return `${byteAt(sent)} did nothing, because it is not in command table 1; ${cure}`;
  });
}

function noteSerialStatus(context: MonitorContext, sent: Sent): void {
  context.note('undefined-command', 'status', () => {
    const fault = `the status read at ${placeOf(sent)} used the serial bus, which is specified for reads of display data only`;
    return `${fault}. Drivers made for the OLED-0010 do the same; leave it out, as there is no busy flag to poll.`;
  });
}

/** A driver that never opens table 2 has `nothing-shown` to tell it so. */
function checkRamSpeed(context: MonitorContext<Rs0012State>): void {
  const power = context.last('POWER_BLOCKS');
  if (!power || context.last('RAM_ACCESS_CONTROL') || !context.last('WRITE_RAM')) return;
  const explain = () =>
    `the start-up at ${placeOf(power)} left FTD at 01, a RAM access speed that must not be used; send 0Ch 00h in command table 2`;
  context.warn('forbidden-setting', 'FTD', explain, power);
}

function checkDirections(context: MonitorContext<Rs0012State>): void {
  const command = context.last('SCAN_DIRECTION');
  const { upright } = context.board.module;
  const cure = hex(0x12 | (upright.CMS << 3) | (upright.SHL << 2));
  for (const { name, effect } of DIRECTIONS) {
    const found = context.chip[name]();
    if (found === upright[name]) continue;
    const explain = () =>
      `the picture is ${effect}, because ${name} is ${found} ${since(command)} and the glass needs ${upright[name]}; send ${cure}`;
    context.warn('picture-remapped', name, explain, command);
  }
}
