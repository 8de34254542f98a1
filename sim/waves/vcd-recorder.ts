import type { Simulator } from '../simulator.ts';
import type { Sink } from './byte-stream.ts';
import { Recorder, type RecorderOptions } from './recorder.ts';
import { vcdTo } from './vcd-writer.ts';

/** Streams a simulation as a four-state VCD in nanoseconds, between `start()` and `stop()`. */
export class VcdRecorder extends Recorder {
  constructor(simulator: Simulator, sink: Sink, options?: RecorderOptions) {
    super(simulator, [vcdTo(sink)], options);
  }
}
