import { CHIPS, type ChipName, type ChipOptions } from '../../../rtl/index.ts';
import { elaborate } from '../../../sim/index.ts';
import { type Recording, recordScript } from '../../export/script-vectors.ts';
import type { Vector } from '../../export/vectors.ts';
import { TRAITS } from '../../reference/traits.ts';
import { parseScript } from '../../stimulus/script/parse-script.ts';
import { Workspace } from '../workspace.ts';

const START_UP: Record<ChipName, { module: string; commands: string }> = {
  us2066: { module: 'nhd-0420cw', commands: 'reset\ncmd 2A 06 28 0E' },
  oled0010: { module: 'oled0010-40x2', commands: 'cmd 28 06 0E' },
  rs0012: { module: 'rs0012-40x2', commands: 'reset\ncmd 28 06 0E 03 2D 0C 00 00' },
};

/** A short script that lights the glass, and uses the ROM and both ports of DDRAM and CGRAM. */
export function greeting(chip: ChipName, bus: string): string {
  const { module, commands } = START_UP[chip];
  const isNarrowed = TRAITS[chip].widthFrom === 'DL' && bus.endsWith('-4');
  const startUp = isNarrowed ? commands.replace('cmd', 'nibble 2\ncmd') : commands.replace('cmd 28', 'cmd 38');
  return `module ${module}
    bus ${bus}
    ${startUp}
    cmd 40
    data 0A 15
    cmd 40
    read data 2
    cmd 80
    text "Hello\\x00, and on into the slave"
    cmd 80
    read data 3
    read status
    expect dots 0 0 "#...#"`;
}

/** A chip, exported into a workspace of its own. */
export function exported(chip: ChipName, purpose: string, options?: ChipOptions) {
  const design = elaborate(CHIPS[chip](options));
  const workspace = new Workspace(`hdl/${purpose}-${chip}`);
  return { design, workspace, sources: workspace.export(design) };
}

/** What a script does at the chip's ports. The script itself must pass. */
export function vectorsOf(script: string, recording: Recording): Vector[] {
  const vectors: Vector[] = [];
  const [failure] = recordScript(parseScript(script), recording, (vector) => vectors.push(vector));
  if (failure) throw new Error(`line ${failure.line}: ${failure.message}`);
  return vectors;
}
