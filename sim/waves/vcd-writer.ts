import type { Steps } from '../engine/trace.ts';
import type { Simulator } from '../simulator.ts';
import { type Clock, Recorder, type RecorderOptions, type Sink, type WaveFormat, type WaveWriter } from './recorder.ts';
import type { Contents } from './variables.ts';
import { vcdHeader } from './vcd-header.ts';
import { ERA_NS, VcdText } from './vcd-text.ts';

/** The sink gets pieces of about this size. */
const CHUNK = 1 << 17;

/** A four-state VCD. */
export function vcdTo(sink: Sink): WaveFormat {
  return (contents, clock) => new VcdWriter(contents, clock, sink);
}

/** Streams a simulation as a four-state VCD in nanoseconds, between `start()` and `stop()`. */
export class VcdRecorder extends Recorder {
  constructor(simulator: Simulator, sink: Sink, options?: RecorderOptions) {
    super(simulator, [vcdTo(sink)], options);
  }
}

class VcdWriter implements WaveWriter {
  private readonly text: VcdText;
  private header?: Uint8Array;
  /** The start of the era that is being written; undefined before the first time. */
  private eraNs?: number;

  constructor(
    contents: Contents,
    private readonly clock: Clock,
    private readonly sink: Sink,
  ) {
    this.text = new VcdText(contents.variables, CHUNK);
    this.header = new TextEncoder().encode(vcdHeader(contents));
  }

  begin(writeAll: () => void): void {
    this.stamp();
    this.add('$dumpvars\n');
    writeAll();
    this.add('$end\n');
  }

  write({ log, length, count, timesNs }: Steps): void {
    const { text } = this;
    const { offsetsNs } = text;
    text.load(log.subarray(0, length));
    for (let first = 0; first < count; ) {
      const eraNs = this.enterEra(timesNs[first]);
      let steps = 0;
      for (; first < count && timesNs[first] - eraNs < ERA_NS; first++) offsetsNs[steps++] = timesNs[first] - eraNs;
      text.addSteps(steps);
    }
    if (text.length >= CHUNK) this.handOn();
  }

  flush(): void {
    if (this.eraNs !== undefined) this.stamp();
    this.handOn();
  }

  private stamp(): void {
    const { timeNs } = this.clock;
    const offsetNs = timeNs - this.enterEra(timeNs);
    if (offsetNs !== this.text.stampedNs) this.add(`#${timeNs}\n`);
    this.text.stampedNs = offsetNs;
  }

  private enterEra(timeNs: number): number {
    const era = Math.floor(timeNs / ERA_NS);
    if (era * ERA_NS !== this.eraNs) this.text.beginEra(era);
    this.eraNs = era * ERA_NS;
    return this.eraNs;
  }

  private add(text: string): void {
    this.text.add(text);
    if (this.text.length >= CHUNK) this.handOn();
  }

  private handOn(): void {
    const { header } = this;
    this.header = undefined;
    if (header) this.sink(header);
    if (this.text.length > 0) this.sink(this.text.take());
  }
}
