import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ChipName } from '../../rtl/index.ts';
import { resolveOptions } from '../bench/options.ts';
import type { BusName } from '../board/pins.ts';
import { busesOf, Conformance, type Outcome } from '../export/conform/conform.ts';
import { evidenceOf, type Failure, fullEvidenceOf } from '../export/conform/evidence.ts';
import { PINOUTS } from '../export/conform/pinout.ts';
import type { Sources } from '../export/conform/ports/build.ts';
import { RecordedPort } from '../export/conform/ports/recorded-port.ts';
import { SimulatedPort } from '../export/conform/ports/simulated-port.ts';
import { simulatorsFor } from '../export/conform/ports/simulators.ts';
import { BENCH } from '../export/conform/ports/verilog-bench.ts';
import { Suite } from '../export/conform/suite.ts';
import { type DeclaredPort, Target } from '../export/conform/target.ts';
import { nameOf } from '../export/conform/test.ts';
import { withFile } from '../input/files/node.ts';
import { InputError } from '../input/input-error.ts';
import { readSetup } from '../stimulus/script/read-setup.ts';
import { loadFont } from './bench-options.ts';
import { chipCalled } from './chip-name.ts';
import type { ConformFlags } from './conform-flags.ts';
import { type Filed, jsonOf, reportOf } from './conform-report.ts';
import { EXIT } from './exit.ts';
import { OutputFiles } from './output-files.ts';
import { whileShowing } from './progress.ts';
import { readBytes, readScript } from './read-input.ts';

/** How long faults are cut down: each, and all together. A slow simulator gets as long as its tests took. */
const CUTTING_MS = { each: 5000, all: 12_000 };
const MOST_JOBS = 4;
const SOURCE_BYTES = 2 ** 28;

export async function conform(name: string, files: string[], flags: ConformFlags): Promise<void> {
  const chip = chipCalled(name);
  const { top, out, address, seed, strict, sysClocks, clock: clockHz } = flags;
  if (out === '') throw new InputError('--out: name a folder');
  for (const file of files) readBytes(file, SOURCE_BYTES);
  const script = flags.script === undefined ? undefined : readScript(flags.script);
  const buses = chosenBuses(chip, flags.bus, script && readSetup(script).bus);
  resolveOptions({ module: PINOUTS[chip].module, address });
  const jobs = Math.min(availableParallelism(), MOST_JOBS);
  const choices = { buses, seed, script, address, clockHz, sysClocks, strict, jobs, font: await loadFont(flags.font) };
  // A script that cannot be run is refused before the build.
  if (script) new Suite(Target.whole(chip), { chip, bus: buses[0], address }).testsOf(script);

  const simulators = flags.simulator === 'other' ? undefined : simulatorsFor(files, flags.simulator);
  const targetOf = (ports: DeclaredPort[]) => Target.of(chip, top, ports, buses);
  const outputs = new OutputFiles([...files, ...(flags.font ?? []), ...(flags.script ? [flags.script] : [])]);
  const scratch = withFile(tmpdir(), 'write', () => mkdtempSync(join(tmpdir(), 'oled-rtl-conform-')));
  let conformance: Conformance | undefined;
  const progress = () => conformance?.progress ?? `building ${top}`;
  try {
    const filed = await whileShowing(progress, async (signal) => {
      const sources: Sources = { files, top, signal, folder: scratch };
      const port = simulators
        ? await SimulatedPort.build(simulators, sources, targetOf, flags.timeout / 1e6)
        : new RecordedPort({ ...sources, folder: join(out, 'bench') }, targetOf);
      conformance = new Conformance(port, choices);
      if (port instanceof RecordedPort) prepare(port, conformance, join(out, 'bench'));
      const startMs = Date.now();
      await conformance.run();
      return fileFaults(conformance, outputs, out, Math.max((Date.now() - startMs) / CUTTING_MS.all, 1));
    });
    if (!filed || !conformance) {
      process.exitCode = EXIT.interrupted;
      return;
    }
    outputs.commit();
    const run = { chip, top, simulator: conformance.port.simulator, buses, conformance, filed, flags };
    console.log(flags.json ? JSON.stringify(jsonOf(run), null, 2) : reportOf(run));
    process.exitCode = filed.size > 0 ? EXIT.failed : EXIT.done;
  } finally {
    outputs.discard();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Those of the flags, or all. A script that names one of them runs on that one. */
function chosenBuses(chip: ChipName, flagged: BusName[] | undefined, scripted?: string): BusName[] {
  const buses = busesOf(chip);
  const lacking = flagged?.find((bus) => !buses.includes(bus));
  if (lacking) throw new InputError(`--bus: ${chip} has no ${lacking}; it has ${buses.join(', ')}`);
  const chosen = flagged ?? buses;
  return chosen.some((bus) => bus === scripted) ? [scripted as BusName] : chosen;
}

function prepare(port: RecordedPort, conformance: Conformance, folder: string): void {
  const stimuli = new Map(conformance.tests.map((test) => [nameOf(test), conformance.planOf(test).stimulus]));
  if (port.prepare(stimuli)) return;
  throw new InputError(
    `${stimuli.size} tests are waiting. In this folder, compile your files and ${port.bench}, and run ${BENCH} to its end; then give this command again`,
    { file: folder },
  );
}

async function fileFaults(
  conformance: Conformance,
  outputs: OutputFiles,
  out: string,
  slowness: number,
): Promise<Map<Outcome, Filed>> {
  const failures = conformance.outcomes.filter((outcome): outcome is Failure => outcome.fault !== undefined);
  const filed = new Map<Outcome, Filed>();
  const endMs = Date.now() + slowness * CUTTING_MS.all;
  for (const failure of failures) {
    const name = nameOf(failure.test);
    conformance.progress = `cutting down the fault of ${name}`;
    const evidence =
      Date.now() < endMs
        ? await fullEvidenceOf(conformance, failure, Math.min(Date.now() + slowness * CUTTING_MS.each, endMs))
        : evidenceOf(conformance, failure);
    const write = (ending: string, text: string) => {
      const path = join(out, `${name}.${ending}`);
      outputs.open(path).write(text);
      return path;
    };
    const files = {
      script: write('oled', evidence.script),
      waveform: evidence.waveform && write('vcd', evidence.waveform),
    };
    filed.set(failure, { ...evidence, files });
  }
  return filed;
}
