import type { Probe } from './probes.ts';

export type Radix = 'hex' | 'decimal' | 'binary' | 'analog';

/** A titled group of traces in GTKWave's window. A trace is a path, with its radix unless that is hex. */
export interface WaveGroup {
  title: string;
  traces: (string | [path: string, radix: Radix])[];
}

export interface GtkwOptions {
  /** The VCD, and the folder of the translate filters, as GTKWave is to find them. */
  vcdPath: string;
  filterFolder: string;
  /** The traces that the VCD holds; a group's others are left out. */
  probes: Probe[];
  groups: WaveGroup[];
  /** The time that fills the window at first. */
  fromNs: number;
  toNs: number;
}

// GTKWave's trace flags.
const FLAG = { hex: 0x22, decimal: 0x24, binary: 0x28, analog: 0x8024, filtered: 0x2000 };
const [GROUP_BEGIN, GROUP_END, TALLER] = [0x800200, 0x1000200, 0x20000];
const WAVE_PIXELS = 1200;

/** A GTKWave save file, and by file name the translate filters through which it shows named states. */
export function gtkwFiles(options: GtkwOptions): { view: string; filters: Map<string, string> } {
  const { vcdPath, filterFolder, probes, groups, fromNs, toNs } = options;
  const filters = new Map<string, string>();
  const flag = (bits: number) => `@${bits.toString(16)}`;

  const traceLines = ({ path, value, states }: Probe, radix: Radix): string[] => {
    const name = value.width > 1 ? `${path}[${value.width - 1}:0]` : path;
    if (radix === 'analog') return [flag(FLAG.analog), name, flag(TALLER), '-'];
    if (!states) return [flag(value.width > 1 ? FLAG[radix] : FLAG.binary), name];
    const file = `${states.name}.txt`;
    filters.set(file, states.names.map((state, code) => `${code} ${state}\n`).join(''));
    const number = [...filters.keys()].indexOf(file) + 1;
    return [flag(FLAG.decimal | FLAG.filtered), `^${number} ${filterFolder}/${file}`, name];
  };

  const body = groups.flatMap(({ title, traces }) => {
    const lines = traces.flatMap((trace) => {
      const [path, radix] = typeof trace === 'string' ? [trace, 'hex' as const] : trace;
      return probes.filter((probe) => probe.path === path).flatMap((probe) => traceLines(probe, radix));
    });
    return lines.length > 0 ? [flag(GROUP_BEGIN), `-${title}`, ...lines, flag(GROUP_END), `-${title}`] : [];
  });

  // GTKWave draws 2^−zoom time units in 200 pixels.
  const zoom = -Math.log2((Math.max(toNs - fromNs, 1) * 200) / WAVE_PIXELS);
  const head = [
    `[dumpfile] "${vcdPath}"`,
    `[timestart] ${fromNs}`,
    '[size] 1600 1000',
    `*${zoom.toFixed(6)} ${Array(27).fill(-1).join(' ')}`,
    '[sst_expanded] 0',
    '[signals_width] 260',
  ];
  return { view: `${[...head, ...body].join('\n')}\n`, filters };
}
