import createParser, { type Node } from 'vcd-stream/lib/web-vcd-parser.js';
import loadWasm from 'vcd-stream/out/vcd.js';

export type Level = bigint | 'x' | 'z';

export interface Trace {
  type: string;
  width: number;
  changes: [timeNs: number, level: Level][];
}

export interface Waves {
  /** By dotted path. */
  traces: Record<string, Trace>;
  comment?: string;
  timescale?: string;
  endNs: number;
}

/** vcd-stream's codes for a change of one bit. */
const SCALARS: Record<number, Level> = { 14: 0n, 15: 1n, 16: 'x', 18: 'z' };
const CHUNK = 100_000;

/** Reads a VCD with vcd-stream, which shares no code with our writer. Its times end at 2³² − 1 ns. */
export async function readVcd(vcd: Uint8Array | string): Promise<Waves> {
  const parser = await createParser(await loadWasm());
  const changesOf = new Map<string, Trace['changes']>();
  parser.change.any((link, time, command, value = 0n, mask = 0n) => {
    const changes = changesOf.get(link) ?? [];
    changesOf.set(link, changes);
    changes.push([Number(time), SCALARS[command] ?? (mask === 0n ? value : value & mask ? 'z' : 'x')]);
  });
  for (let start = 0; start < vcd.length; start += CHUNK) parser.write(vcd.slice(start, start + CHUNK));

  const tracesOf = (nodes: Node[], scope: string): [string, Trace][] =>
    nodes.flatMap((node) => {
      if (node.kind === 'scope') return tracesOf(node.body, `${scope}${node.name}.`);
      return [[scope + node.name, { type: node.type, width: node.size, changes: changesOf.get(node.link) ?? [] }]];
    });
  const { wires, comment, timescale } = parser.info;
  return { traces: Object.fromEntries(tracesOf(wires.body, '')), comment, timescale, endNs: Number(parser.getTime()) };
}

/** The level once all changes up to and including `timeNs` are made. */
export function levelAt({ changes }: Trace, timeNs: number): Level | undefined {
  return changes.findLast(([time]) => time <= timeNs)?.[1];
}

/** Each trace's level at the start of a span, and every later level in it that lasts. */
export function levelsIn({ traces }: Waves, fromNs: number, toNs: number): Record<string, string> {
  const entries = Object.entries(traces).map(([path, trace]) => {
    const lasting = new Map(trace.changes.filter(([timeNs]) => timeNs > fromNs && timeNs <= toNs));
    const levels = [[fromNs, levelAt(trace, fromNs)], ...lasting];
    return [path, levels.filter(([, level], at) => at === 0 || level !== levels[at - 1][1]).join(' ')];
  });
  return Object.fromEntries(entries);
}
