import type { ChipOptions } from '../../rtl/index.ts';
import type { Design } from '../../sim/index.ts';
import { InputError } from '../input/input-error.ts';
import type { Failure } from '../stimulus/input.ts';
import { Run } from '../stimulus/run.ts';
import type { Script } from '../stimulus/script/script.ts';
import { inputOf } from '../stimulus/script/script-input.ts';
import { type Vector, VectorRecorder } from './vectors.ts';

export interface Recording extends ChipOptions {
  /** The script's chip alone, elaborated with these options. */
  design: Design;
  /** Records the second chip of a cascade. */
  ofSlave?: boolean;
}

/** Runs a script, and hands over what happens at the chip's ports. Returns the script's own failures. */
export function recordScript(script: Script, recording: Recording, sink: (vector: Vector) => void): Failure[] {
  const { design, ofSlave, ...options } = recording;
  if (script.setup.corners) {
    throw new InputError('the Verilog is the ordinary chip, so a testbench cannot be in a corner', {
      file: script.file,
    });
  }
  const run = new Run(inputOf(script, options));
  const { bench } = run;
  const { simulator, module } = bench.board;
  const chip = simulator.design.top.children.find(({ name }) => name === (ofSlave ? 'slave' : module.chip));
  if (!chip) throw new RangeError(`${module.name} has no slave`);
  bench.board.onSupply((supply) => {
    if (supply !== 'vcc') throw new InputError(`the Verilog has no supply pin, so a testbench cannot switch ${supply}`);
  });

  const recorder = new VectorRecorder(simulator, chip, design, sink);
  const { failures } = run.toEnd();
  recorder.stop();
  return failures;
}
