import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { printable } from '../input/input-error.ts';
import type { BenchFlags } from './flags.ts';
import { OutputFiles } from './output-files.ts';

export interface VerilogFlags extends Pick<BenchFlags, 'module' | 'bus' | 'busy' | 'address' | 'font'> {
  out: string;
  singleFile?: boolean;
  singleClock?: boolean;
  formal?: boolean;
  standIn?: boolean;
  testbench?: string;
}

/** Starts a file at a path below `--out`. */
export type Open = (file: string) => (data: Uint8Array | string) => void;

/** Writes a design's sources to `--out`, and lets `addMore` fill the folders below. It writes all of them, or none. */
export function writeFolder(
  flags: VerilogFlags,
  top: string,
  sources: Map<string, string>,
  addMore: (open: Open) => void,
) {
  const { out } = flags;
  const files = new OutputFiles();
  try {
    const open: Open = (file) => files.open(join(out, file)).write;
    for (const [file, text] of sources) open(file)(text);
    addMore(open);
    files.commit();
  } finally {
    files.discard();
  }

  const written = flags.singleFile ? `${top}.v` : `${sources.size} files`;
  console.log(printable(`Wrote ${written} to ${out}; the top module is ${top}.`));
  const strangers = readdirSync(out).filter((file) => file.endsWith('.v') && !sources.has(file));
  if (strangers.length > 0) console.error(printable(`${out} also holds other Verilog: ${strangers.join(', ')}`));
}
