// Settings that interact are too many for chance to combine, so each group is taken through all its values.

import fc from 'fast-check';
import type { Move } from '../../../reference/generators/composer.ts';
import { EDGES, fillRam, hurry, send, shiftDisplay, upTo } from '../../../reference/generators/moves.ts';
import { play } from '../../../reference/generators/program.ts';
import type { Registers } from '../../../reference/instruction.ts';
import { type ChipName, referenceModule } from '../../../reference/modules.ts';
import { range } from '../../../reference/scan.ts';
import { TRAITS } from '../../../reference/traits.ts';
import type { Property } from '../verify.ts';
import { HOME_BUS, intoBlinkPhase, started } from './common.ts';

interface Sweep {
  /** How many values each register takes. */
  over: Registers;
  with?: Registers;
  blinking?: boolean;
  /** The display is shifted back and forth before each frame. That hides the cursor, so these come late. */
  shifting?: boolean;
  /** Each setting comes in the second half of a frame, where a shorter duty has no rows. */
  late?: boolean;
}

const WS0010: Sweep[] = [
  { over: { N: 2, F: 2, FT: 4 }, with: { GC: 0, C: 1 } },
  { over: { N: 2, F: 2, GC: 2, B: 2 }, blinking: true },
  { over: { F: 2, N: 2 }, with: { GC: 0 }, shifting: true },
];

const SWEEPS: Record<ChipName, Sweep[]> = {
  us2066: [
    { over: { NW: 2, N: 2, UD: 4 }, with: { DH: 1, C: 1, OPR: 0 } },
    { over: { OPR: 4, ROM: 4 }, with: { DH: 0, NW: 1, N: 1 } },
    { over: { FW: 2, BE: 2, BW: 2, B: 2 }, with: { OPR: 0 }, blinking: true },
    { over: { NW: 2, N: 2, FW: 2, "DH'": 2 }, shifting: true },
  ],
  oled0010: [...WS0010, { over: { D: 2, PWR: 2 } }],
  rs0012: [
    ...WS0010,
    { over: { GT: 16 }, with: { GC: 1 } },
    { over: { BVR: 16 }, with: { BVRON: 1, DVRON: 1 } },
    { over: { DVR: 4, SPB: 2 }, with: { GT: 0 } },
    { over: { GT: 2 }, late: true },
    { over: { D: 2, DC2: 2, DC1: 2 } },
  ],
};

/** What selects text, and scrolls it where the chip can. */
const SCROLLED: Record<ChipName, (offset: number) => Partial<Registers>[]> = {
  us2066: (offset) => [{ SQ: offset, HS: 15 - (offset % 4), RE: 0 }],
  oled0010: () => [{ GC: 0 }],
  rs0012: (offset) => [{ GC: 0 }, { LAD: offset % 16, table2: 0 }],
};

const combinationsOf = (sizes: Registers): Registers[] =>
  Object.entries(sizes).reduce<Registers[]>(
    (combinations, [name, size]) =>
      combinations.flatMap((rest) => range(size).map((value) => ({ ...rest, [name]: value }))),
    [{}],
  );

export function sweepsSettings(module: string): Property<[Move, number]> {
  const { chip } = referenceModule(module);
  return {
    name: 'matches the reference model in every layout, font and duty',
    runs: 2,
    goals: ['blink phase'],
    cases: fc.tuple(fillRam, upTo(63)),
    check([fill, offset], lab) {
      const host = started(module).make([fill, hurry]);
      const bench = lab.open({ module, bus: HOME_BUS, pace: false });
      // The blink must count from reset, not from power-on.
      if (TRAITS[chip].hasResetPin) bench.wait('50ms').reset();
      for (const settings of SCROLLED[chip](offset)) host.set(settings);
      // Every CGRAM code goes onto the first line.
      host.command(0x80).data(range(17));
      for (const sweep of SWEEPS[chip]) {
        host.set({ ...sweep.with });
        for (const settings of combinationsOf(sweep.over)) {
          if (sweep.shifting) shiftDisplay(shiftDisplay(host, 'right', 2 + offset), 'left', 2 + ((3 * offset) % 71));
          if (sweep.late) bench.wait(0.75e9 / bench.frame().frameHz);
          play(bench, host.set(settings).steps.splice(0));
          (sweep.blinking ? intoBlinkPhase(bench) : bench).frame();
          if (bench.watch.shadow.moments.every(({ blink }) => blink)) lab.reach('blink phase');
        }
      }
    },
  };
}

const WS0010_MODES = [
  ...combinationsOf({ ID: 2 }),
  ...combinationsOf({ ID: 2, page: 2 }).map((mode) => ({ GC: 1, ...mode })),
];
const ADDRESS_MODES: Record<ChipName, Registers[]> = {
  us2066: combinationsOf({ NW: 2, N: 2, ID: 2 }),
  oled0010: WS0010_MODES,
  rs0012: WS0010_MODES,
};

export function walksEveryEdge(module: string): Property<[Move, number]> {
  const modes = ADDRESS_MODES[referenceModule(module).chip];
  return {
    name: 'steps its address counter across every edge',
    cases: fc.tuple(fillRam, upTo(255)),
    goals: ['wrap forwards', 'wrap backwards', 'write lost'],
    check([fill, byte], lab) {
      const host = started(module).make([fill, hurry]);
      const steps = [
        () => host.data([byte]),
        () => host.add({ op: 'read', from: 'data', count: 1 }),
        () => send(host, 'Cursor Shift', 4 * host.registers.ID),
      ];
      for (const mode of modes) {
        for (const [address, step] of EDGES.flatMap((address) => steps.map((step) => [address, step] as const))) {
          send(host.set(mode), 'Set DDRAM Address', address);
          step();
          host.add({ op: 'read', from: 'status', count: 1 }).add({ op: 'read', from: 'data', count: 2 });
        }
      }
      play(lab.open({ module, bus: HOME_BUS, pace: false }), host.steps).frame();
    },
  };
}
