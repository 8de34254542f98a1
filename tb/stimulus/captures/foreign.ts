/** Files that analysers and simulators keep for themselves, and the way to get a recording out of each. */
import type { Source } from './capture.ts';

const DSVIEW = 'in DSView, choose File > Export, as VCD or CSV';
const SALEAE_2 = 'in Logic 2, choose File > Export Raw Data, with CSV as the format';

const FORMATS = [
  {
    ending: 'logicdata',
    mark: /^.{0,16}Data save/s,
    advice: 'a Saleae Logic 1 session (.logicdata); in Logic 1, choose Options > Export Data, as CSV or VCD',
  },
  { ending: 'sal', mark: /^PK.*(meta\.json|digital-\d+\.bin)/s, advice: `a Saleae session (.sal); ${SALEAE_2}` },
  { mark: /^<SALEAE>/, advice: `one channel of a Saleae binary export; ${SALEAE_2}` },
  {
    ending: 'dsl',
    mark: /^PK.*(L-\d+\/\d|headerPK)/s,
    advice: `a DSView session (.dsl); ${DSVIEW}`,
  },
  {
    mark: /^\W{0,4}Id\W+Time ?\[ns\]\W+[^\n]*: /,
    advice: `a table from DSView's protocol decoder; for the raw levels, ${DSVIEW}`,
  },
  { ending: 'kvdat', advice: 'a KingstVIS session (.kvdat); in KingstVIS, export the data as CSV' },
  {
    ending: 'fst',
    mark: /^(\0{7}\cAI|\xfe\0{3})/,
    advice: "an FST; convert it with GTKWave's fst2vcd: fst2vcd FILE.fst > FILE.vcd",
  },
  { ending: 'ghw', mark: /^GHDLwave/, advice: 'a GHDL waveform (.ghw); run GHDL with --vcd to export a VCD' },
];

const GLIMPSE_BYTES = 4096;

/** For a file that could not be opened. A zip file names its members at its end. */
export function adviceForForeign(source: Source): string | undefined {
  const length = Math.min(GLIMPSE_BYTES, source.size);
  const glimpse = [0, source.size - length]
    .map((offset) => String.fromCharCode(...source.read(offset, length)))
    .join('');
  const format =
    FORMATS.find(({ mark }) => mark?.test(glimpse)) ??
    FORMATS.find(({ ending }) => ending && source.name.toLowerCase().endsWith(`.${ending}`));
  return format && `this is ${format.advice}`;
}
