import { resolveOptions } from '../bench/options.ts';
import { InputError } from '../input/input-error.ts';
import { LIMITS } from '../input/limits.ts';
import { loadIntelHex } from '../stimulus/firmware/intel-hex.ts';
import { isForLargerAvr, runFirmware } from '../stimulus/firmware/run-firmware.ts';
import { wireUno } from '../stimulus/firmware/uno-pins.ts';
import { parsePinMap } from '../stimulus/pin-map.ts';
import { benchOptionsOf } from './bench-options.ts';
import type { RunFlags } from './flags.ts';
import { runJob } from './job.ts';
import { nameOf, readText } from './read-input.ts';

interface FirmwareFlags extends RunFlags {
  for: number;
  map?: string;
}

export async function firmware(path: string, flags: FirmwareFlags): Promise<void> {
  const file = nameOf(path);
  if (/\.elf$/i.test(path)) throw new InputError('convert an ELF file with avr-objcopy -O ihex first', { file });
  const flash = loadIntelHex(readText(path, LIMITS.hexBytes), file);
  if (isForLargerAvr(flash)) throw new InputError('it is built for an AVR with more RAM than the ATmega328P', { file });
  const options = { ...(await benchOptionsOf(flags)), endsAnywhere: true };
  const wiring = wireUno(resolveOptions(options).bus, parsePinMap(flags.map ?? ''));
  await runJob(
    { file, options, start: (bench) => ({ steps: () => runFirmware(bench, wiring, flash, flags.for) }) },
    flags,
  );
}
