import type { States } from '../hdl/shape.ts';
import { legibleMarkers, MARKER_LETTERS } from './markers.ts';
import type { View, ViewGroup, ViewRow } from './view.ts';

export interface GtkwOptions {
  /** The waveforms, as GTKWave is to find them. */
  dumpPath: string;
  /** Where it is to find the translate filters. An FST needs none, because it holds the names of states itself. */
  filterFolder?: string;
  /** The traces of the view, by path. */
  traces: ReadonlyMap<string, { width: number; states?: States }>;
}

// GTKWave's trace flags.
const RADIX = { hex: 0x22, decimal: 0x24, binary: 0x28, text: 0x820, analog: 0x88024 };
const [FILTERED, ENUMERATED, TALLER, HEADING] = [0x2000, 2 ** 32, 0x20000, 0x200];
const [CLOSED_BEGIN, CLOSED_END] = [0xc00200, 0x1401200];
const COLORS = { red: 1, orange: 2, yellow: 3 };

/** In pixels. */
const WINDOW = { width: 1600, height: 1000, margins: 65, leastForNames: 290, letter: 10 };
const NO_MARKER = -1;

const flag = (bits: number) => `@${bits.toString(16)}`;

/** A GTKWave save file, and by file name the translate filters through which it shows named states. */
export function gtkwFiles(view: View, options: GtkwOptions): { view: string; filters: Map<string, string> } {
  const { dumpPath, filterFolder, traces } = options;
  const filters = new Map<string, string>();

  const namedLines = (states: States): string[] => {
    if (filterFolder === undefined) return [flag(RADIX.binary + ENUMERATED)];
    const file = `${states.name}.txt`;
    filters.set(file, states.names.map((state, code) => `${code} ${state}\n`).join(''));
    return [flag(RADIX.decimal | FILTERED), `^${[...filters.keys()].indexOf(file) + 1} ${filterFolder}/${file}`];
  };

  const rowLines = ({ paths, label, radix, color, bit, lines = 2 }: ViewRow): string[] => {
    if (paths.length === 0) return [flag(HEADING), `-${label}`];
    if (paths.length > 1) return [flag(RADIX[radix ?? 'hex']), `#{${label}} ${paths.join(' ')}`];
    const { width = 1, states } = traces.get(paths[0]) ?? {};
    // GTKWave counts the bits of a vector from its left.
    const part = bit === undefined ? '' : `(${width - 1 - bit})`;
    const name = `${label ? `+{${label}} ` : ''}${part}${paths[0]}${width > 1 ? `[${width - 1}:0]` : ''}`;
    const shown = radix ?? (width > 1 && !part ? 'hex' : 'binary');
    return [
      ...(states && !radix ? namedLines(states) : [flag(RADIX[shown])]),
      ...(color ? [`[color] ${COLORS[color]}`] : []),
      name,
      ...(radix === 'analog' ? [flag(TALLER), ...Array(lines - 1).fill('-')] : []),
    ];
  };

  /** An open group would spend a second line on its end, so it gets only a heading. */
  const groupLines = ({ title, isOpen, rows }: ViewGroup): string[] => {
    const lines = [`-${title}`, ...rows.flatMap(rowLines)];
    return isOpen ? [flag(HEADING), ...lines] : [flag(CLOSED_BEGIN), ...lines, flag(CLOSED_END), `-${title}`];
  };

  const lines = [`[dumpfile] "${dumpPath}"`, ...windowLines(view), ...view.groups.flatMap(groupLines)];
  return { view: `${lines.join('\n')}\n`, filters };
}

/** GTKWave's own cursor stays unset: it would add a column of values, which has no room. */
function windowLines(view: View): string[] {
  const { groups, fromNs, toNs } = view;
  const labels = groups.flatMap(({ title, rows }) => [title, ...rows.map(({ label = '' }) => label)]);
  const namesWidth = Math.max(WINDOW.leastForNames, ...labels.map(({ length }) => (length + 1) * WINDOW.letter));
  const pixels = WINDOW.width - WINDOW.margins - namesWidth;
  const pixelNs = Math.max(toNs - fromNs, 1) / pixels;
  const markers = legibleMarkers(view.markers, { pixels, pixelOf: (timeNs) => (timeNs - fromNs) / pixelNs });
  // GTKWave draws 2^−zoom time units in 200 pixels.
  const zoom = -Math.log2(200 * pixelNs);
  const times = MARKER_LETTERS.map((_, at) => markers[at]?.timeNs ?? NO_MARKER);
  return [
    `[timestart] ${fromNs}`,
    `[size] ${WINDOW.width} ${WINDOW.height}`,
    `*${zoom.toFixed(6)} ${NO_MARKER} ${times.join(' ')}`,
    ...markers.map(({ name }, at) => `[markername] ${MARKER_LETTERS[at]}${name}`),
    '[sst_expanded] 0',
    `[signals_width] ${namesWidth}`,
  ];
}
