import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { ChipName } from '../../../rtl/index.ts';
import { oledRtl, scratchFolder } from '../../cli/fixtures.ts';

/** Pairs of a text that the Verilog has once, and what takes its place. */
export type Edits = [string, string][];

/** A chip's export, edited, in a folder that lasts for one test. Returns the arguments that judge it. */
export async function editedExport(chip: ChipName, edits: Edits, ...flags: string[]): Promise<string[]> {
  const at = scratchFolder();
  await oledRtl('verilog', chip, '--single-file', '--out', at(), ...flags);
  let text = readFileSync(at(`${chip}.v`), 'utf8');
  for (const [before, after] of edits) {
    expect(text.split(before), before).toHaveLength(2);
    text = text.replace(before, () => after);
  }
  writeFileSync(at(`${chip}.v`), text);
  return ['conform', chip, at(`${chip}.v`), '--top', chip, '--out', at('faults')];
}

export interface Judged {
  status: number;
  ok: boolean;
  tests: { name: string; ok: boolean; message?: string; script?: string; waveform?: string }[];
  assumed: { topic: string }[];
  glyphs: { read: number; equal: number };
  /** The messages, by test. */
  faults: Record<string, string | undefined>;
}

export async function judged(...args: string[]): Promise<Judged> {
  const { status, out, err } = await oledRtl(...args, '--json');
  if (out === '') throw new Error(err);
  const result: Judged = JSON.parse(out);
  const faults = Object.fromEntries(result.tests.filter(({ ok }) => !ok).map(({ name, message }) => [name, message]));
  return { ...result, status, faults };
}
