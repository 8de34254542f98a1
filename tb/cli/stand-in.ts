import type { ChipName } from '../../rtl/index.ts';
import { toVerilog } from '../../sim/index.ts';
import { busOf, MODULES, moduleNamed, spelled } from '../board/chips/modules.ts';
import { PROFILES } from '../board/chips/profiles.ts';
import { provenance } from '../export/provenance.ts';
import { standInFor } from '../export/stand-in/design.ts';
import { BOARD, boardFiles } from '../export/stand-in/olimex.ts';
import { InputError } from '../input/input-error.ts';
import { loadFont } from './bench-options.ts';
import { tellIdleFlags } from './idle-flags.ts';
import { readSource } from './read-source.ts';
import { type VerilogFlags, writeFolder } from './verilog-folder.ts';

/** `verilog CHIP --stand-in`. With no `--module`, it is the chip's first. */
export async function writeStandIn(chip: ChipName, flags: VerilogFlags): Promise<void> {
  const { busy, address, singleFile } = flags;
  const ofBareChip = flags.formal ? '--formal' : flags.testbench !== undefined && '--testbench';
  if (ofBareChip) throw new InputError(`${ofBareChip} is for the bare chip, so leave it out, or leave out --stand-in`);
  const module = moduleNamed(flags.module ?? MODULES.find((known) => known.chip === chip)?.name);
  if (module.chip !== chip) {
    throw new InputError(`--module: ${module.name} has the chip ${module.chip}, so write "verilog ${module.chip}"`);
  }
  const design = standInFor(module, flags.bus, { busy, address, font: await loadFont(flags.font) });
  const bus = design.top.find('bs') ? undefined : busOf(module, flags.bus);
  const choice = typeof module.choice === 'string' ? module.choice : `'${spelled(module.choice)}'`;
  const header = provenance(['verilog', chip, '--stand-in'], { ...flags, module: choice, bus });
  const sources = toVerilog(design, { readSource, header, singleFile, definesFile: true });
  writeFolder(flags, design.top.name, sources, (open) => {
    for (const [file, text] of boardFiles(design, header)) open(`board/${file}`)(text);
  });

  console.log(`It stands in for ${module.name} on ${bus ?? 'the bus that its pins BS choose'}.`);
  console.log(`To make board/${BOARD}.bin there: make -C board`);
  if (bus && !PROFILES[chip].strappedAddresses) tellIdleFlags(flags, [{ module, bus }]);
}
