import { BUSY_CLOCKS } from '../../../../rtl/rs0012/rs0012.ts';
import type { Rs0012State } from '../../../board/chips/winstar-state.ts';
import { watchArguments } from '../arguments.ts';
import type { Switch } from '../darkness.ts';
import { type Prohibition, watchProhibitions } from '../forbidden.ts';
import { Ink } from '../ink.ts';
import { isLit } from '../text/missing.ts';
import type { Sent, Witness } from '../witness.ts';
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
    explain: (witness) => {
      const state = witness.chip.DC1() ? 'both DC-DC converters are on' : 'no DC-DC converter runs';
      const cure = 'turn on DC1 or DC2 in command table 2, as with 03h 2Dh 0Ch 00h 00h, or feed V16';
      return `${state} ${since(witness.last('POWER_BLOCKS'))}; ${cure}`;
    },
  },
  {
    isOff: ({ board }) => board.oscillatorHz === 0,
    explain: (witness) => `the oscillator is off ${since(witness.last('OSCILLATOR'))}; send 15h`,
  },
];

const DIRECTIONS = [
  { name: 'SHL', wrong: 0, effect: 'mirrored' },
  { name: 'CMS', wrong: 1, effect: 'upside down' },
] as const;

export function watchRs0012(witness: Witness<Rs0012State>): void {
  const ink = new Ink(witness);
  watchSettling(witness, STABLE_NS);
  watchWaits(witness, { clocks: BUSY_CLOCKS.clear });
  watchArguments(witness, () => false);
  watchProhibitions(witness, PROHIBITIONS);
  witness.on('UNDEFINED', (sent) => warnOfUndefined(witness, sent));
  if (witness.board.bus === 'spi') witness.on('READ_STATUS', (sent) => noteSerialStatus(witness, sent));
  witness.onFinish((frame) => {
    checkRamSpeed(witness);
    if (isLit(frame) || (frame.brightness > 0 && ink.in(ink.shownRam).length > 0)) checkDirections(witness);
  });
  watchCore(witness, ink, SWITCHES);
}

function warnOfUndefined(witness: Witness<Rs0012State>, sent: Sent): void {
  if (witness.chip.in_table_2()) {
    witness.warn('undefined-command', 'table 2', () => {
      const cause = `command table 2 is still open ${since(witness.last('ENTER_TABLE_2'))}`;
      return `${byteAt(sent)} did nothing, because ${cause} and has no such command; send 00h first`;
    });
    return;
  }
  witness.warn('undefined-command', sent.byte, () => {
    const cure =
      (sent.byte & 3) === 3
        ? `there is no PWR bit as on the OLED-0010, so send ${hex(sent.byte & ~4)}`
        : 'send 18h or 1Ch to shift, or 11h or 15h for the oscillator';
    return `${byteAt(sent)} did nothing, because it is not in command table 1; ${cure}`;
  });
}

function noteSerialStatus(witness: Witness, sent: Sent): void {
  witness.note('undefined-command', 'status', () => {
    const fault = `the status read at ${placeOf(sent)} used the serial bus, which is specified for reads of display data only`;
    return `${fault}. Drivers made for the OLED-0010 do the same; leave it out, as there is no busy flag to poll.`;
  });
}

/** A driver that never opens table 2 has `nothing-shown` to tell it so. */
function checkRamSpeed(witness: Witness<Rs0012State>): void {
  const power = witness.last('POWER_BLOCKS');
  if (!power || witness.last('RAM_ACCESS_CONTROL') || !witness.last('WRITE_RAM')) return;
  const explain = () =>
    `the start-up at ${placeOf(power)} left FTD at 01, a RAM access speed that must not be used; send 0Ch 00h in command table 2`;
  witness.warn('forbidden-setting', 'FTD', explain, power);
}

function checkDirections(witness: Witness<Rs0012State>): void {
  const command = witness.last('SCAN_DIRECTION');
  for (const { name, wrong, effect } of DIRECTIONS) {
    if (witness.chip[name]() !== wrong) continue;
    const explain = () =>
      `the picture is ${effect}, because ${name} is ${wrong} ${since(command)} and the glass needs ${1 - wrong}; send 16h`;
    witness.warn('picture-remapped', name, explain, command);
  }
}
