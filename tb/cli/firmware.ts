import { existsSync } from 'node:fs';
import { resolveOptions } from '../bench/options.ts';
import { connectorOf } from '../board/connectors.ts';
import { choose } from '../input/choose.ts';
import { InputError } from '../input/input-error.ts';
import { LIMITS } from '../input/limits.ts';
import { arduinoPins, bothNames } from '../stimulus/firmware/arduino-pins.ts';
import { loadProgram } from '../stimulus/firmware/files/program.ts';
import { MCUS, mcuNamed } from '../stimulus/firmware/mcus/mcus.ts';
import { runFirmware } from '../stimulus/firmware/run-firmware.ts';
import { connectionsIn, type HostBoardFlags, planHostBoard } from '../stimulus/host-board/plan.ts';
import { precededBy } from '../stimulus/script/prelude.ts';
import { setupOf } from './bench-options.ts';
import type { RunFlags } from './flags.ts';
import type { Job } from './job.ts';
import { nameOf, readBytes, readText, STANDARD_INPUT } from './read-input.ts';
import { SerialPrinter } from './serial-printer.ts';

export interface FirmwareFlags extends RunFlags, HostBoardFlags {
  for: number;
  mcu?: string;
  cpuClock?: number;
  leadIn?: number;
  serialIn?: string;
}

export async function firmwareJob(path: string, flags: FirmwareFlags): Promise<Job> {
  const { for: forNs, cpuClock: cpuHz, leadIn: leadInNs, serialIn } = flags;
  if (cpuHz !== undefined && (cpuHz < LIMITS.cpuHz.least || cpuHz > LIMITS.cpuHz.most)) {
    throw new InputError('--cpu-clock is outside the limits of 32 kHz and 32 MHz');
  }
  if (path === STANDARD_INPUT && serialIn === path) {
    throw new InputError('standard input can hold the firmware or its serial input, but not both');
  }
  const file = nameOf(path);
  const eepFiles = eepFilesBeside(path);
  const program = loadProgram(readBytes(path, LIMITS.elfBytes), {
    file,
    mcu: flags.mcu === undefined ? undefined : chooseMcu(flags.mcu),
    eep: () => eepFiles.map((file) => ({ file, text: readText(file, LIMITS.hexBytes) })).at(0),
  });
  const { chosen, prelude } = await setupOf(flags);
  const plan = planHostBoard(arduinoPins(program.mcu), connectorOf(resolveOptions(chosen)), flags);
  const printer = new SerialPrinter(flags);
  const serialInput = serialIn === undefined ? undefined : readBytes(serialIn, LIMITS.serialBytes);
  return precededBy<Job>(prelude, {
    file,
    options: { ...chosen, endsAnywhere: true, startsOff: plan.vdd !== undefined },
    host: 'program',
    alsoReads: eepFiles,
    connections: connectionsIn(plan, (pad) => bothNames(program.mcu, pad)),
    start: (bench, isShown) => ({
      *steps() {
        try {
          yield* runFirmware(bench, {
            program,
            plan,
            forNs,
            cpuHz,
            leadInNs,
            serialInput,
            onSerialOutput: isShown ? printer.add : undefined,
          });
        } finally {
          if (isShown) printer.end();
        }
      },
    }),
  });
}

const NAMES = MCUS.map(({ name }) => name);
const chooseMcu = (name: string) => mcuNamed(name) ?? mcuNamed(choose('microcontroller', name, NAMES));

/** The Arduino IDE writes `sketch.ino.eep` beside `sketch.ino.hex` and `sketch.ino.with_bootloader.hex`. */
function eepFilesBeside(path: string): string[] {
  const stem = path.replace(/(\.with_bootloader)?\.\w+$/, '');
  return path === STANDARD_INPUT ? [] : [`${stem}.eep`, `${stem}.EEP`].filter((file) => existsSync(file));
}
