import { Composer } from '../../../reference/generators/composer.ts';
import { bytes, send } from '../../../reference/generators/moves.ts';
import { play } from '../../../reference/generators/program.ts';
import { encode } from '../../../reference/instruction.ts';
import { range } from '../../../reference/scan.ts';
import type { Property } from '../verify.ts';
import { HOME_BUS } from './common.ts';

const readStatus = { op: 'read', from: 'status', count: 1 } as const;
const SPARSE_BYTES = [0, ...range(8).map((bit) => 1 << bit)];

/** Chance would take long to send one particular byte in one particular command set. */
export function decodesEveryByte(module: string): Property<number> {
  return {
    name: 'decodes every byte of every command set',
    cases: bytes,
    goals: ['undefined command'],
    check(argument, lab) {
      const host = new Composer(module, HOME_BUS);
      const { chip } = host.reference;
      const commandSets = new Map(chip.instructions.map(({ when = {} }) => [JSON.stringify(when), when]));
      for (const commandSet of commandSets.values()) {
        for (const byte of range(256)) {
          host.set(commandSet).command(byte);
          // Data in between must not end the wait for a command argument.
          if (chip.awaited?.as === 'cmd') host.data([argument]).command(argument & 0xf0);
          host.add(readStatus);
          // A byte that wrongly waits for an argument would swallow the start of this.
          send(host, 'Set DDRAM Address', byte & 0x0f).add(readStatus);
        }
      }
      for (const instruction of chip.instructions.filter((row) => row.argument)) {
        for (const byte of [...SPARSE_BYTES, argument & 0xf0])
          host.issue(instruction, encode(instruction.code, 0), byte);
      }
      play(lab.open({ module, bus: HOME_BUS }), host.steps).frame();
    },
  };
}
