/** A table of decoded I²C or SPI, as a recording of the edges that would have given it. */
import { InputError } from '../../../input/input-error.ts';
import type { Capture, CaptureOptions, Sample, Tap } from '../capture.ts';
import { type Edge, type Rebuilder, SHORTEST_STEP_NS } from './edges.ts';
import { I2cRebuilder } from './i2c.ts';
import { numberReader } from './numbers.ts';
import { SpiRebuilder } from './spi.ts';
import type { Row, Table } from './table.ts';

/** Rows to look at before deciding on the radix, the rate and the framing. */
const SURVEY_ROWS = 5000;

export function openDecoded(table: Table, options: CaptureOptions): Capture {
  const { file } = table;
  const rows: Row[] = [];
  for (const row of table.rows()) if (row.kind !== 'cut off' && rows.push(row) === SURVEY_ROWS) break;
  const { analyser, isSpi } = chooseAnalyser(rows, file, options);
  const survey = rows.filter((row) => row.analyser === analyser);
  const numberOf = numberReader(file, survey);
  const rebuilder = () =>
    isSpi ? new SpiRebuilder(survey, numberOf) : new I2cRebuilder(survey, numberOf, { ...table, ...options });
  return {
    file,
    channels: rebuilder().channels.map((channel, signal) => ({
      ...channel,
      scope: analyser ? [analyser] : [],
      signal,
    })),
    sampleNs: Number.POSITIVE_INFINITY,
    samples: (taps, resting) => samplesOf(table, analyser, rebuilder(), taps, resting),
  };
}

/** A table may mix the rows of several analysers. The busiest of the bus that is wanted is taken. */
function chooseAnalyser(rows: Row[], file: string, { bus }: CaptureOptions) {
  const counts = new Map<string | undefined, { analyser?: string; isSpi: boolean; count: number }>();
  for (const { kind, analyser, address } of rows) {
    if (kind !== 'result' && address === undefined) continue;
    counts.set(analyser, { analyser, isSpi: kind === 'result', count: (counts.get(analyser)?.count ?? 0) + 1 });
  }
  const busiest = [...counts.values()].sort((one, other) => other.count - one.count);
  if (busiest.length === 0) {
    throw new InputError('this table holds no I²C or SPI transfer; for any other bus, export the raw data as CSV', {
      file,
    });
  }
  return busiest.find(({ isSpi }) => bus === (isSpi ? 'spi' : 'i2c')) ?? busiest[0];
}

function* samplesOf(
  table: Table,
  analyser: string | undefined,
  bus: Rebuilder,
  taps: Tap[],
  resting: number,
): Generator<Sample> {
  const levelsOf = (lines: number) =>
    taps.reduce((levels, { signal, pin }) => ((lines >> signal) & 1 ? levels | pin : levels & ~pin), resting);
  let last: Sample | undefined;
  function* play(edges: Iterable<Edge>): Generator<Sample> {
    for (const [timeNs, lines] of edges) {
      if (!last) {
        last = { timeNs: Math.floor(timeNs) - SHORTEST_STEP_NS, levels: levelsOf(bus.idle) };
        yield last;
      }
      last = { timeNs: Math.max(Math.round(timeNs), last.timeNs + SHORTEST_STEP_NS), levels: levelsOf(lines) };
      yield last;
    }
  }

  let rowNs = Number.NEGATIVE_INFINITY;
  let brokenLine: number | undefined;
  for (const row of table.rows()) {
    if (row.kind === 'cut off') brokenLine = row.line;
    else if (row.analyser === analyser) {
      const where = { file: table.file, line: row.line };
      if (row.timeNs < rowNs) throw new InputError('time runs backwards; are the rows in order?', where);
      if (row.kind === 'other') throw new InputError('the type of this row is not one of I²C or SPI', where);
      rowNs = row.timeNs;
      yield* play(bus.edgesOf(row));
    }
  }
  yield* play(bus.end());
  if (last && brokenLine) yield { ...last, brokenLine };
}
