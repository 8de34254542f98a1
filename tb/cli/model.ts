import { isFreeName } from '../../sim/verilog/names.ts';
import { resolveOptions } from '../bench/options.ts';
import { spelled } from '../board/chips/modules.ts';
import type { DisplayModule } from '../board/chips/profile.ts';
import { connectorOf } from '../board/connectors.ts';
import { verilogModel } from '../export/model/model.ts';
import { provenance } from '../export/provenance.ts';
import { InputError, printable, quote } from '../input/input-error.ts';
import { flaggedOptions } from './bench-options.ts';
import type { BenchFlags } from './flags.ts';
import { tellIdleFlags } from './idle-flags.ts';
import { OutputFiles } from './output-files.ts';
import { readSource } from './read-source.ts';

interface ModelFlags extends Pick<BenchFlags, 'module' | 'bus' | 'busy' | 'address' | 'font' | 'backpack' | 'corner'> {
  out: string;
  name?: string;
}

/** A module file's name may be a keyword, start with a digit, or have no Latin letter. */
function defaultName({ name }: DisplayModule): string {
  const words = name.match(/\w+/g) ?? [];
  return (isFreeName(words.join('_')) ? words : ['oled', ...words]).join('_');
}

export async function model(flags: ModelFlags): Promise<void> {
  const setup = resolveOptions(await flaggedOptions(flags));
  const { module, bus } = setup;
  const { out, name = defaultName(module) } = flags;
  if (/(^-?|[\\/])$/.test(out)) throw new InputError('--out: name a file');
  if (!isFreeName(name)) {
    throw new InputError(
      `--name: ${quote(name)} cannot name a Verilog module; use letters, digits and _, start with a letter, and avoid keywords`,
    );
  }
  tellIdleFlags(flags, [setup]);
  const header = provenance(['model'], {
    ...flags,
    module: typeof module.choice === 'string' ? module.choice : `'${spelled(module.choice)}'`,
    bus,
    corner: flags.corner?.join(),
  });
  const text = verilogModel(name, setup, { header, readSource });

  const files = new OutputFiles();
  try {
    files.open(out).write(text);
    files.commit();
  } finally {
    files.discard();
  }
  console.log(printable(`Wrote ${module.name} on ${connectorOf(setup).bus} to ${out}; the Verilog module is ${name}.`));
}
