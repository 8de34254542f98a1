import { expect, test } from 'vitest';
import { Interpreter } from '../../../sim/engine/interpreter.ts';
import { randomDesign } from '../../../sim/testing/random-netlist.ts';
import { Rng } from '../../../sim/testing/rng.ts';
import { Aig, FALSE } from './aig.ts';
import { choose, constantBits, spell } from './bit-blast.ts';
import { closedMachine, Pins } from './machine.ts';

const STEPS = 10;

/** A machine whose memories hold what was written. */
function exactMachine(aig, design, pins) {
  const latched = (word, width) => constantBits(BigInt(word), width).map((bit) => aig.latch(bit === 1));
  const words = new Map(
    design.memories.map((each) => [each, Array.from(each.contents, (word) => latched(word, each.width))]),
  );
  const read = (memory, address) => {
    const pick = (rest, word, at) => choose(aig, spell(aig, address, at), word, rest);
    return words.get(memory).reduce(pick, Array(memory.width).fill(FALSE));
  };
  const machine = closedMachine(aig, design, pins, read);
  for (const [memory, held] of words) {
    for (const [at, word] of held.entries()) {
      const store = (old, { enable, address, value }) =>
        choose(aig, aig.and(enable, spell(aig, address, at)), value, old);
      const next = machine.writes.filter((write) => write.memory === memory).reduce(store, word);
      for (const [bit, latch] of word.entries()) aig.setNext(latch, next[bit]);
    }
  }
  return machine;
}

test.each([1, 2, 3, 4])('the gates of random netlist %i do what the interpreter does', (seed) => {
  const rng = new Rng(seed);
  const design = randomDesign(rng, 'several');
  const aig = new Aig();
  const pins = new Pins(aig, design.inputs);
  const inputs = aig.nodes.flatMap(({ kind }, number) => (kind === 'input' ? 2 * number : []));
  const machine = exactMachine(aig, design, pins);
  const gates = design.signals.map((signal) => machine.before.bits(signal));

  const steps = rng.list(STEPS, STEPS, () => design.inputs.map((port) => [port, rng.bits(port.width)]));
  const oracle = new Interpreter(design, steps[0]);
  for (const levels of steps) oracle.drive(levels);
  const trace = steps.map((levels) => {
    const bits = levels.flatMap(([port, level]) => constantBits(level, port.width));
    return new Set(inputs.filter((_, at) => bits[at]));
  });
  const isHigh = aig.simulate([...trace, new Set()]);
  const levelOf = (bits) => bits.reduceRight((high, bit) => 2n * high + BigInt(isHigh(bit)), 0n);
  expect(gates.map(levelOf)).toEqual(design.signals.map((signal) => oracle.read(signal)));
});
