import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CHIPS } from '../../../../rtl/index.ts';
import { Rng } from '../../../../sim/testing/rng.ts';
import { portsOf } from '../../../../sim/verilog/ports.ts';
import { createBench } from '../../../bench/bench.ts';
import { MODULES } from '../../../board/chips/modules.ts';
import { PROFILES } from '../../../board/chips/profiles.ts';
import { unpack, VectorRecorder } from '../../../export/vectors.ts';
import { TRAITS } from '../../../reference/traits.ts';
import { bothForms } from './fixtures.ts';
import { HurriedHost } from './hurried-host.ts';
import { changesOf, PackedChip } from './recorded-pins.ts';
import { longestPeriods } from './slowest-clock.ts';

const BYTES = [0x15, 0x0a, 0xe3, 0x1c, 0x5f, 0xa0, 0x99, 0x66, 0x31, 0xce, 0x7b, 0x84];

/** Fills some of CGRAM and reads it back, on the original chip. */
function record(module, bus, design) {
  const bench = createBench({ module: module.name, bus, pace: false });
  const { simulator } = bench.board;
  const vectors = [];
  const recorder = new VectorRecorder(simulator, simulator.design.top.children[0], design, (v) => vectors.push(v));
  const host = new HurriedHost(bench.wait(1000), new Rng(1));
  if (bus.endsWith('-4') && TRAITS[module.chip].widthFrom === 'DL') bench.nibble(2);
  for (const command of [0x06, 0x40]) host.transfer(false, command);
  for (const byte of BYTES) host.transfer(true, byte);
  host.transfer(false, 0x40);
  host.transfer(true, BYTES[0]);
  for (let read = 0; read < (bus.includes('-') ? 10 : 3); read++) host.transfer(true);
  recorder.stop();
  return { vectors, looks: host.looks, diagnostics: bench.finish().diagnostics };
}

/** What a chip drives on the bus. */
function driven(design, packed) {
  const { d_out, d_oe, db_out = d_out, db_oe = d_oe, sda_oe } = unpack(portsOf(design.top, 'output'), packed);
  return [db_oe, db_out & db_oe, sda_oe].join();
}

/** Plays the recording in real time, and returns the duties in which the single-clock chip fails. */
function failedDuties({ vectors, looks }, single, periodNs) {
  const chip = new PackedChip(single, vectors[0].inputs);
  const failed = new Set();
  let edgeNs = 0;
  for (const event of [...looks, ...changesOf(vectors, chip.clockBit)].sort((a, b) => a.timeNs - b.timeNs)) {
    for (; edgeNs < event.timeNs; edgeNs += periodNs) chip.cycle();
    if (!event.duty) chip.drive(event.inputs);
    else {
      const { outputs } = vectors.findLast(({ fromNs }) => fromNs < event.timeNs);
      if (driven(single, chip.outputs) !== driven(single, outputs)) failed.add(event.duty);
    }
  }
  const { path } = single.memories.find((memory) => memory.path.includes('cgram'));
  const stored = chip.simulator.memory(path.replace(/^\w+\./, ''), 0, BYTES.length);
  if (stored.join() !== BYTES.join()) failed.add('write');
  return failed;
}

describe.each(Object.keys(CHIPS))('the single-clock %s', (chip) => {
  const { design, single } = bothForms(chip);
  const module = MODULES.find((known) => known.chip === chip);
  const { label, timing } = PROFILES[chip];

  test.each(module.buses)('keeps up with the fastest host on %s at the stated clock, and not below it', (bus) => {
    const recording = record(module, bus, design);
    // The RS0012's shortest set-up of SDA can only be had by holding the last bit too long.
    const breaches = recording.diagnostics.filter(
      ({ code, message }) => code === 'bus-timing' && !message.startsWith('tHD;DAT'),
    );
    expect(breaches).toEqual([]);
    const periods = Object.entries(longestPeriods(timing, bus));
    for (const [at, [duty, periodNs]] of periods.entries()) {
      const failed = failedDuties(recording, single, periodNs * 0.999);
      for (const [met] of periods.slice(0, at + 1)) expect(failed).not.toContain(met);
      if (periodNs !== periods[at - 1]?.[1]) expect(failedDuties(recording, single, periodNs * 1.2)).toContain(duty);
    }
  });

  test.each(module.buses)('has the figures of %s in the manual', (bus) => {
    const { write, read, release } = longestPeriods(timing, bus);
    const mhz = [write, read, release].map((ns) => (ns ? (Math.ceil(1e4 / ns) / 10).toFixed(1) : 'No limit'));
    const rows = readFileSync('docs/fpga.md', 'utf8').split('\n');
    const name = { spi: 'Serial', i2c: 'I²C' }[bus] ?? bus.slice(0, 4);
    expect(rows.find((row) => row.match(`^\\|[^|]*${label}[^|]*\\|[^|]*${name}`))).toContain(`| ${mhz.join(' | ')} |`);
  });
});
