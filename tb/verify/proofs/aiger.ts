// The binary AIGER format, in which Yosys and ABC exchange circuits.
import { type Aig, FALSE, type Literal } from './aig.ts';

/** The part of a graph that `outputs` depend on, and the inputs that it has, in the file's order. */
export function writeAiger(aig: Aig, outputs: Literal[]): { bytes: Uint8Array; inputs: Literal[] } {
  const cone = aig.coneOf(outputs);
  const [inputs, latches, gates] = ['input', 'latch', 'and'].map((kind) =>
    cone.filter((at) => aig.nodes[at].kind === kind),
  );
  const places = new Map([0, ...inputs, ...latches, ...gates].map((number, place) => [number, 2 * place]));
  const placed = (literal: Literal) => (places.get(literal >> 1) ?? 0) | (literal & 1);

  const lines = [`aig ${places.size - 1} ${inputs.length} ${latches.length} ${outputs.length} ${gates.length}`];
  const deltas: number[] = [];
  for (const number of [...latches, ...gates]) {
    const node = aig.nodes[number];
    if (node.kind === 'latch') lines.push(`${placed(node.next)}`);
    if (node.kind !== 'and') continue;
    const [high, low] = [placed(node.left), placed(node.right)].sort((a, b) => b - a);
    for (let delta of [placed(2 * number) - high, high - low]) {
      for (; delta > 0x7f; delta >>= 7) deltas.push(0x80 | (delta & 0x7f));
      deltas.push(delta);
    }
  }
  const head = Buffer.from(`${[...lines, ...outputs.map(placed)].join('\n')}\n`);
  return { bytes: Buffer.concat([head, Buffer.from(deltas)]), inputs: inputs.map((number) => 2 * number) };
}

/** Adds a file's circuit to a graph, and returns its outputs. `inputAt` gives the literal of each of its inputs. */
export function readAiger(bytes: Buffer, aig: Aig, inputAt: (place: number) => Literal): Literal[] {
  let at = 0;
  const line = () => {
    const start = at;
    at = bytes.indexOf('\n', at) + 1;
    return bytes
      .toString('latin1', start, at - 1)
      .split(' ')
      .map(Number);
  };
  const delta = (): number => {
    const byte = bytes[at++];
    return byte & 0x80 ? (byte & 0x7f) | (delta() << 7) : byte;
  };
  const [, , inputCount, latchCount, outputCount, gateCount, badCount = 0] = line();
  const latches = Array.from({ length: latchCount }, line);
  const outputs = Array.from({ length: outputCount + badCount }, line);

  const inputs = Array.from({ length: inputCount }, (_, place) => inputAt(place));
  const literals = [FALSE, ...inputs, ...latches.map(([, init]) => aig.latch(init === 1))];
  const own = (literal: number) => literals[literal >> 1] ^ (literal & 1);
  for (let gate = 0; gate < gateCount; gate++) {
    const high = 2 * literals.length - delta();
    literals.push(aig.and(own(high), own(high - delta())));
  }
  for (const [place, [next]] of latches.entries()) aig.setNext(literals[1 + inputCount + place], own(next));
  return outputs.map(([output]) => own(output));
}
