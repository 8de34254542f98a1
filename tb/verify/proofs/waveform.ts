import { type Design, type Rule, Simulator, VcdRecorder } from '../../../sim/index.ts';
import { labelOf } from '../../../sim/verilog/formal.ts';
import { writeWhole } from '../../input/files/output-file.ts';
import type { Literal, Trace } from './aig.ts';

const STEP_NS = 500;

/** The same for a chip on its own, and for a master or a slave on a board. */
function blockOf({ owner }: Rule): string {
  const pathOf = ({ name, module, parent }: Rule['owner']): string =>
    parent && parent.name !== 'board' ? `${pathOf(parent)}.${name}` : module.name;
  return pathOf(owner);
}

export const placeOf = (rule: Rule): string => `${blockOf(rule)}: ${rule.name}`;
export const waveformOf = (rule: Rule): string => `waves/proofs/${blockOf(rule)}.${labelOf(rule)}.vcd`;

/** Plays a solver's trace in the simulator, and returns the path of its VCD. The rule is broken at the last step. */
export function writeTrace(design: Design, rule: Rule, pins: Map<string, Literal[]>, trace: Trace): string {
  const [inputs, ...later] = trace.map((high) => {
    const levelOf = (bits: Literal[]) =>
      bits.reduce((level, bit, at) => level | (BigInt(high.has(bit)) << BigInt(at)), 0n);
    return Object.fromEntries([...pins].map(([name, bits]) => [name, levelOf(bits)]));
  });
  const simulator = new Simulator(design, { inputs });
  const pieces: Uint8Array[] = [];
  const recorder = new VcdRecorder(simulator, (piece) => pieces.push(piece.slice())).start();
  for (const levels of [...later, {}]) simulator.advanceTo(simulator.timeNs + STEP_NS).set(levels);
  recorder.stop();

  const path = waveformOf(rule);
  writeWhole(path, Buffer.concat(pieces));
  return path;
}
