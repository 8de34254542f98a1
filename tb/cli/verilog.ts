import { CHIPS, type ChipName } from '../../rtl/index.ts';
import { type Design, elaborate, type Module, singleClock, toVerilog } from '../../sim/index.ts';
import { commented } from '../../sim/verilog/file-text.ts';
import { MODULES, moduleNamed } from '../board/chips/modules.ts';
import { PROFILES } from '../board/chips/profiles.ts';
import { fusesocCore } from '../export/fusesoc.ts';
import { provenance } from '../export/provenance.ts';
import { type Recording, recordScript } from '../export/script-vectors.ts';
import { SEE_CONFORM, testbench, vectorLine } from '../export/testbench.ts';
import { InputError, printable } from '../input/input-error.ts';
import { parseScript } from '../stimulus/script/parse-script.ts';
import { readSetup } from '../stimulus/script/read-setup.ts';
import type { Script } from '../stimulus/script/script.ts';
import { loadFont } from './bench-options.ts';
import { chipCalled } from './chip-name.ts';
import { EXIT } from './exit.ts';
import { readScript } from './read-input.ts';
import { readSource } from './read-source.ts';
import { writeStandIn } from './stand-in.ts';
import { type Open, type VerilogFlags, writeFolder } from './verilog-folder.ts';

export async function verilog(name: string, flags: VerilogFlags): Promise<void> {
  const chip = chipCalled(name);
  if (flags.out === '') throw new InputError('--out: name a folder');
  await (flags.standIn ? writeStandIn : writeChip)(chip, flags);
  if (flags.address !== undefined && flags.testbench === undefined && PROFILES[chip].strappedAddresses) {
    console.error(`--address changes nothing in ${chip}, whose I²C address is set by the level on its pin SA0`);
  }
}

async function writeChip(chip: ChipName, flags: VerilogFlags): Promise<void> {
  const { busy, singleFile } = flags;
  const ofModule = (['module', 'bus'] as const).find((flag) => flags[flag] !== undefined);
  if (ofModule) throw new InputError(`--${ofModule} needs --stand-in: the bare chip has every bus, and no glass`);
  const script = flags.testbench === undefined ? undefined : scriptFor(chip, flags.testbench, flags.address);
  const options = { busy, address: script?.setup.address ?? flags.address, font: await loadFont(flags.font) };
  const module: Module = CHIPS[chip](options);
  const design = elaborate(module);
  const exported = flags.singleClock ? elaborate(singleClock(module, { rules: flags.formal })) : design;
  const header = provenance(['verilog', chip], { ...flags, module: undefined, address: options.address });
  const style = { readSource, header, formal: flags.formal, definesFile: true };
  const sources = toVerilog(exported, { ...style, singleFile });
  const job = sources.get(`${chip}.sby`);
  sources.delete(`${chip}.sby`);

  writeFolder(flags, chip, sources, (open) => {
    if (job) open(`formal/${chip}.sby`)(job);
    if (!singleFile) {
      const [whole] = toVerilog(exported, { ...style, singleFile: true }).values();
      open(`fusesoc/${chip}.v`)(whole);
      open(`fusesoc/${chip}.core`)(fusesocCore(chip, header));
    }
    if (script) writeBench(script, { ...options, design }, exported, header, open);
  });
  if (job) console.log(`To check its assertions there: sby -f formal/${chip}.sby`);
  if (!script) return;
  console.log(`To run the bench there: iverilog -o bench/run bench/${chip}_tb.v *.v && vvp bench/run`);
  console.log(SEE_CONFORM);
}

/** A script that names no module gets the chip's first. */
function scriptFor(chip: ChipName, path: string, address?: number): Script {
  const { file, text } = readScript(path);
  const fallback = readSetup({ file, text }).module ? undefined : MODULES.find((module) => module.chip === chip);
  const script = parseScript(text, { file, address, module: fallback?.name });
  const module = moduleNamed(script.setup.module);
  if (module.chip === chip) return script;
  throw new InputError(`its module, ${module.name}, has the chip ${module.chip}, not ${chip}`, { file });
}

const VECTORS_PER_WRITE = 4096;

function writeBench(script: Script, recording: Recording, design: Design, header: string, open: Open) {
  const stem = `bench/${design.top.name}`;
  const writeVectors = open(`${stem}_vectors.txt`);
  const lines: string[] = [];
  const flush = () => writeVectors(lines.splice(0).join(''));
  let isFirst = true;
  const failures = recordScript(script, recording, (vector) => {
    if (isFirst)
      open(`${stem}_tb.v`)([...commented(header), '', testbench(design, vector, `${stem}_vectors.txt`)].join('\n'));
    isFirst = false;
    if (lines.push(vectorLine(vector)) === VECTORS_PER_WRITE) flush();
  });
  flush();
  for (const { line, message } of failures) {
    console.error(`${printable(`${script.file}`)}:${line}: ${message}`);
    process.exitCode = EXIT.failed;
  }
}
