/** Small recordings in memory, for tests. */
import { strToU8, type Zippable, zipSync } from 'fflate';
import { type Bench, createBench } from '../../bench/bench.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { BUS_PINS, PIN } from '../../board/pins.ts';
import type { PinMap } from '../pin-map.ts';
import type { Capture, CaptureOptions, Source } from './capture.ts';
import { openCapture } from './open-capture.ts';
import { Replay } from './replay.ts';
import { ScriptWriter } from './script-writer.ts';

function sourceOf(content: string | Uint8Array): Source {
  const bytes = typeof content === 'string' ? strToU8(content) : content;
  return { name: 'capture', size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export function captureOf(content: string | Uint8Array, options?: CaptureOptions): Capture {
  return openCapture(sourceOf(content), options);
}

/** The samples as `time:levels`, with the first channel in the lowest bit. */
export function changesOf(content: string | Uint8Array, options?: CaptureOptions): string {
  const capture = captureOf(content, options);
  const taps = capture.channels.map(({ signal }, index) => ({ signal, bit: 0, pin: PIN.rs << index }));
  const samples = Array.from(capture.samples(taps, 0));
  return samples
    .map(({ timeNs, levels, brokenLine }) => `${timeNs}:${levels / PIN.rs}${brokenLine ? '!' : ''}`)
    .join(' ');
}

export function sessionOf(device: string, samples: Zippable): Uint8Array {
  const metadata = strToU8(`[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n${device}\n`);
  return zipSync({ version: strToU8('2'), metadata, ...samples });
}

/** What an analyser would record at the connector, as a CSV with a row for each change. */
export function record(options: BenchOptions, drive: (bench: Bench) => void): string {
  const bench = createBench(options);
  const pins = BUS_PINS[bench.board.connector.bus];
  const rows = [`Time [ns],${pins}`];
  // It is too slow to see the hold time of SDO.
  const levels = () => (bench.board.levels & ~PIN.sdo) | (bench.board.chipLevels & PIN.sdo);
  const sample = () => rows.push([bench.timeNs, ...pins.map((pin) => Number((levels() & PIN[pin]) > 0))].join());
  sample();
  bench.board.onPins(sample);
  drive(bench.wait(1));
  sample();
  return `${rows.join('\n')}\n`;
}

/** The result of a replay, and the script written from it. */
export function replayOf(content: string | Uint8Array, options?: BenchOptions, map?: PinMap) {
  const player = new Replay(captureOf(content), options, map);
  const bench = createBench(player.options);
  let script = '';
  const writer = new ScriptWriter(bench.board, (text) => {
    script += text;
  });
  Array.from(player.steps(bench));
  writer.close();
  return { result: bench.finish(), script };
}
