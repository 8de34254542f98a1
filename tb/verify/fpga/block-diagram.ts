import { rootOf } from '../../../sim/checks/crossings.ts';
import { fanIn } from '../../../sim/checks/fan-in.ts';
import { type Instance, Signal } from '../../../sim/hdl/netlist.ts';
import { processesOf } from '../../../sim/hdl/processes.ts';
import { portsOf } from '../../../sim/verilog/ports.ts';

/** The ports that carry a byte from the pins to its dots: bytes, their addresses, glyphs and rows. */
const DATA_PATH = new Set([
  ...['d_in', 'db_in', 'data', 'op', 'AC', 'cursor_cell', 'scan_cell', 'scan_address', 'graphic_address'],
  ...['scan_q', 'dots', 'glyph', 'own_dot', 'seg', 'row', 'com'],
]);

/** The block that two chips share. Its own blocks are drawn in its place. */
const OPENED = 'core';

const STYLES = {
  strobes: 'fill:#fde8c8,stroke:#b97a1e,color:#000',
  oscillator: 'fill:#d6e8fa,stroke:#2f6aa8,color:#000',
  both: 'fill:#e6dcf5,stroke:#6b4aa3,color:#000',
  logic: 'fill:#fff,stroke:#777,color:#000',
  pin: 'fill:#444,stroke:#444,color:#fff',
};

/** A block, or a pin of the chip. */
type Box = Instance | Signal;

/** An arrow starts at an input of the chip or at an output of a block. */
interface Arrow {
  source: Signal;
  to: Box;
}

/** A Mermaid flowchart of a chip's data path, coloured by clock, and the blocks that are not on it. */
export function blockDiagram(chip: Instance): { flowchart: string; others: Instance[] } {
  const blocks = chip.children.flatMap((block) => (block.name === OPENED ? block.children : [block]));
  const arrowsTo = (to: Box, ports: Signal[]) =>
    [...new Set(ports.flatMap((port) => sourcesOf(port, blocks)))]
      .filter(({ name, owner }) => DATA_PATH.has(name) && owner !== to)
      .map((source) => ({ source, to }));

  // Backwards from the glass, so that a block which only holds settings is never reached.
  const glassPins = portsOf(chip, 'output').filter(({ name }) => DATA_PATH.has(name));
  const reached = new Set<Box>(glassPins);
  const arrows: Arrow[] = [];
  for (const to of reached) {
    const incoming = arrowsTo(to, to instanceof Signal ? [to] : portsOf(to, 'input'));
    arrows.unshift(...incoming);
    for (const arrow of incoming) reached.add(startOf(arrow));
  }

  const lines = [
    ...[...reached].reverse().map(boxOf),
    ...arrows.map(lineOf),
    ...Object.entries(STYLES).map(([name, style]) => `classDef ${name} ${style}`),
  ];
  return { flowchart: ['flowchart TD', ...lines].join('\n  '), others: blocks.filter((block) => !reached.has(block)) };
}

/** The inputs of the chip and the outputs of the blocks that reach a signal through the wires between them. */
function sourcesOf({ driver }: Signal, blocks: Instance[]): Signal[] {
  return [...fanIn(driver?.kind === 'wire' ? [driver.value] : [])].flatMap((source) => {
    if (!(source instanceof Signal)) return [];
    const isPin = !source.owner.parent && source.direction === 'input';
    return isPin || blocks.includes(source.owner) ? [source] : sourcesOf(source, blocks);
  });
}

function clockingOf(block: Instance): keyof typeof STYLES {
  const clocks = block.instances.flatMap(processesOf).map(({ domain }) => rootOf(domain.clock));
  const onOscillator = clocks.filter(({ name, owner }) => name === 'clk' && !owner.parent).length;
  if (onOscillator === 0) return clocks.length > 0 ? 'strobes' : 'logic';
  return onOscillator === clocks.length ? 'oscillator' : 'both';
}

/** Prefixed, since Mermaid has keywords. */
function idOf(box: Box): string {
  return `${box instanceof Signal ? 'pin' : 'u'}_${box.name}`;
}

function startOf({ source }: Arrow): Box {
  return source.owner.parent ? source.owner : source;
}

/** An arrow at a pin needs no label, since the pin has one. */
function lineOf(arrow: Arrow): string {
  const ends = [startOf(arrow), arrow.to];
  return ends.map(idOf).join(ends.some((end) => end instanceof Signal) ? ' --> ' : ` -- ${arrow.source.name} --> `);
}

function boxOf(box: Box): string {
  if (box instanceof Signal) return `${idOf(box)}([${box.name}]):::pin`;
  const title = box.name === box.module.name ? box.name : `${box.name}: ${box.module.name}`;
  return `${idOf(box)}["${title}"]:::${clockingOf(box)}`;
}
