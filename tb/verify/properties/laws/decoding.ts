import { range } from '../../reference/scan.ts';
import { Composer } from '../composer.ts';
import { bytes } from '../moves.ts';
import { play } from '../program.ts';
import type { Property } from '../verify.ts';
import { HOME_BUS } from './common.ts';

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
          host.add({ op: 'read', from: 'status', count: 1 });
        }
      }
      play(lab.open({ module, bus: HOME_BUS }), host.steps).frame();
    },
  };
}
