/** Time and peak memory of `replay`, on recordings of an I²C bus that is never idle. */
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { createBench } from '../../bench/bench.ts';
import { PIN } from '../../board/pins.ts';
import { describe, oledRtlShowing, workspace } from './measure.ts';

const MODULE = 'so1602a';
const TEXT = 'Over and over';
const SAMPLE_NS = 50;

/** One round of traffic, which the files repeat. SCL is bit 0 of a level, and SDA bit 1. */
interface Round {
  lengthNs: number;
  changes: { timeNs: number; level: number; before: number }[];
}

const WRITERS: Record<string, (file: string, round: Round, bytes: number) => void> = {
  vcd: textWriter(
    '$timescale 1 ns $end $var wire 1 c scl $end $var wire 1 d sda $end $enddefinitions $end\n#0 1c 1d\n',
    (timeNs, level, changed) =>
      `#${timeNs}\n${changed & 1 ? `${level & 1}c\n` : ''}${changed & 2 ? `${level >> 1}d\n` : ''}`,
  ),
  csv: textWriter(
    'Time [s],scl,sda\n0,1,1\n',
    (timeNs, level) => `${(timeNs / 1e9).toFixed(9)},${level & 1},${level >> 1}\n`,
  ),
  sr: writeSession,
};

/** The size of an `.sr` file is that of its samples, unpacked. */
export async function replay(): Promise<string[][]> {
  const round = recordRound();
  const rows = [['Capture', '50 MB', '500 MB']];
  for (const [format, write] of Object.entries(WRITERS)) {
    const file = join(workspace.directory, `capture.${format}`);
    const row = [`\`.${format}\``];
    for (const bytes of [50e6, 500e6]) {
      write(file, round, bytes);
      row.push(describe(await oledRtlShowing(TEXT, 'replay', file, '--module', MODULE)));
      rmSync(file);
    }
    rows.push(row);
  }
  return rows;
}

function recordRound(): Round {
  const bench = createBench({ module: MODULE });
  const changes: Round['changes'] = [];
  bench.board.onPins(() => {
    const { levels } = bench.board;
    const level = (levels & PIN.scl ? 1 : 0) | (levels & PIN.sda ? 2 : 0);
    const before = changes.at(-1)?.level ?? 3;
    if (level !== before) changes.push({ timeNs: bench.timeNs, level, before });
  });
  bench.command(0x0c, 0x80).text(TEXT);
  return { lengthNs: bench.timeNs, changes };
}

function textWriter(header: string, line: (timeNs: number, level: number, changed: number) => string) {
  return (file: string, { lengthNs, changes }: Round, bytes: number) => {
    writeFileSync(file, header);
    for (let written = 0, startNs = 0; written < bytes; startNs += lengthNs) {
      const text = changes.map(({ timeNs, level, before }) => line(startNs + timeNs, level, level ^ before)).join('');
      appendFileSync(file, text);
      written += text.length;
    }
  };
}

function writeSession(file: string, { lengthNs, changes }: Round, bytes: number): void {
  const round = new Uint8Array(Math.ceil(lengthNs / SAMPLE_NS)).fill(3);
  for (const { timeNs, level } of changes) round.fill(level, Math.ceil(timeNs / SAMPLE_NS));
  // sigrok writes members of a few megabytes.
  const member = Buffer.alloc(round.length * Math.round(5e6 / round.length), round);
  const members = Array.from({ length: Math.ceil(bytes / 5e6) }, (_, index) => [`logic-1-${index + 1}`, member]);
  const metadata = `[device 1]\ncapturefile=logic-1\nsamplerate=${1e9 / SAMPLE_NS}\nprobe1=scl\nprobe2=sda\nunitsize=1\n`;
  writeFileSync(file, zipSync({ version: strToU8('2'), metadata: strToU8(metadata), ...Object.fromEntries(members) }));
}
