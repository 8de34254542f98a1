// Random programs soon overwrite what power-up and reset leave, so these look at it first.
import fc from 'fast-check';
import type { BusName } from '../../../board/pins.ts';
import { Composer, type Move } from '../../../reference/generators/composer.ts';
import { bytes, fillRam, lightUp, send, shiftDisplay } from '../../../reference/generators/moves.ts';
import { play } from '../../../reference/generators/program.ts';
import { encode } from '../../../reference/instruction.ts';
import { hasResetPin, referenceModule } from '../../../reference/modules.ts';
import { range } from '../../../reference/scan.ts';
import type { Property } from '../verify.ts';
import { HOME_BUS, intoBlinkPhase } from './common.ts';

/** For a module whose straps hide CGRAM, one that shows it from the start. */
const SHOWS_CGRAM: Record<string, { module: string; bus: BusName }> = {
  'nhd-0420cw': { module: 'so1602a', bus: 'i2c' },
};

/** Every address of every RAM. */
const readAll: Move = (host) => {
  const read = (count: number) => host.add({ op: 'read', from: 'data', count });
  read(1).set({ ID: 1, N: 1 });
  send(host, 'Set CGRAM Address', 0);
  read(65).command(0x02);
  read(129);
  if ('GC' in host.registers) host.set({ GC: 1 }).command(0x02).add({ op: 'read', from: 'data', count: 201 });
};

/** Gives every cell of DDRAM and of graphic RAM a byte that is not its blank, and clears each RAM. */
const fillAndClear: Move = (host) => {
  for (const mode of 'GC' in host.registers ? [{ GC: 1 }, { GC: 0 }] : [{}]) {
    host.set({ ID: 1, N: 1, ...mode }).command(0x02);
    host.data(Array(200).fill(0x55)).command(0x01);
  }
};

/** Shows blinking custom characters on every line, with no command that would load a setting on the way. */
function write(host: Composer, byte: number): void {
  send(host, 'Set CGRAM Address', 0).data(range(8).map((row) => (0xff - row) ^ (byte & 0x1f)));
  for (const line of range(4)) send(host, 'Set DDRAM Address', 0x20 * line).data([0, 0x41 + line, 0]);
  lightUp(shiftDisplay(host, 'right', 1));
}

export function startsWithDefaults(module: string): Property<[Move, number]> {
  return {
    name: 'starts with its defaults, and keeps those that an instruction does not name',
    cases: fc.tuple(fc.noBias(fillRam), bytes),
    goals: ['DDRAM read', 'CGRAM read'],
    check([fill, byte], lab) {
      const run = (...plan: Move[]) => {
        return play(lab.open({ module, bus: HOME_BUS, pace: false }), new Composer(module, HOME_BUS).make(plan).steps);
      };
      const shown: Move = (host) => write(host, byte);
      run(readAll);
      run(fillAndClear, readAll);
      if (hasResetPin(referenceModule(module))) run(fill, (host) => host.add({ op: 'reset' }), readAll);
      const custom = SHOWS_CGRAM[module] ?? { module, bus: HOME_BUS };
      intoBlinkPhase(play(lab.open(custom), new Composer(custom.module, custom.bus).make([shown]).steps)).frame();
      for (const instruction of new Composer(module, HOME_BUS).reference.chip.instructions) {
        // All ones turn on what other settings then shape: double height, scroll, graphic mode. D5h would only be slow.
        const alone: Move = (host) => host.issue(instruction, encode(instruction.code, 0xff), 0xf0);
        run(alone, shown).frame();
      }
    },
  };
}
