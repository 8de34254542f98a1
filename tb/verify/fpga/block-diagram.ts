import { rootOf } from '../../../sim/checks/crossings.ts';
import { fanIn } from '../../../sim/checks/fan-in.ts';
import { type Instance, Signal } from '../../../sim/hdl/netlist.ts';
import { processesOf } from '../../../sim/hdl/processes.ts';
import { portsOf } from '../../../sim/verilog/ports.ts';

const MOST_NAMES = 3;
const PLUMBING = ['clk', 'rst', 'host_clk'];

const STYLES = {
  host: 'fill:#fde8c8,stroke:#b97a1e,color:#000',
  oscillator: 'fill:#d6e8fa,stroke:#2f6aa8,color:#000',
  both: 'fill:#e6dcf5,stroke:#6b4aa3,color:#000',
  logic: 'fill:#fff,stroke:#777,color:#000',
};

/** A Mermaid flowchart of the blocks in an instance, coloured by clock, and of the signals between them. */
export function blockDiagram(instance: Instance): string {
  const arrows = new Map<string, Set<string>>();
  const connect = (port: Signal, to: string) => {
    for (const source of sourcesOf(port, instance)) {
      const from = source.owner === instance ? 'inputs' : nodeOf(source.owner);
      if (from !== to) arrows.set(`${from} ${to}`, (arrows.get(`${from} ${to}`) ?? new Set()).add(source.name));
    }
  };
  for (const child of instance.children) {
    for (const port of portsOf(child, 'input')) if (!PLUMBING.includes(port.name)) connect(port, nodeOf(child));
  }
  for (const port of portsOf(instance, 'output')) connect(port, 'outputs');

  const lines = [
    'inputs([inputs])',
    ...instance.children.map((child) => `${nodeOf(child)}["${titleOf(child)}"]:::${clockingOf(child)}`),
    'outputs([outputs])',
    ...[...arrows].map(([ends, names]) => ends.replace(' ', ` -- "${labelOf([...names])}" --> `)),
    ...Object.entries(STYLES).map(([name, style]) => `classDef ${name} ${style}`),
  ];
  return ['flowchart TD', ...lines].join('\n  ');
}

/** The inputs of `instance` and the outputs of its blocks that reach a signal through the wires of `instance`. */
function sourcesOf({ driver }: Signal, instance: Instance): Signal[] {
  return [...fanIn(driver?.kind === 'wire' ? [driver.value] : [])].flatMap((source) => {
    if (!(source instanceof Signal)) return [];
    return source.owner !== instance || source.direction === 'input' ? [source] : sourcesOf(source, instance);
  });
}

function clockingOf(block: Instance): keyof typeof STYLES {
  const clocks = block.instances.flatMap(processesOf).map(({ domain }) => rootOf(domain.clock));
  const onOscillator = clocks.filter(({ name, owner }) => name === 'clk' && !owner.parent).length;
  if (onOscillator === 0) return clocks.length > 0 ? 'host' : 'logic';
  return onOscillator === clocks.length ? 'oscillator' : 'both';
}

/** Prefixed, since Mermaid has keywords. */
function nodeOf({ name }: Instance): string {
  return `u_${name}`;
}

function titleOf({ name, module }: Instance): string {
  return name === module.name ? name : `${name}: ${module.name}`;
}

function labelOf(names: string[]): string {
  const more = names.length - MOST_NAMES + 1;
  return names.length > MOST_NAMES ? `${names.slice(0, MOST_NAMES - 1).join(', ')}, ${more} more` : names.join(', ');
}
