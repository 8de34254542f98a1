import type { ChipName } from '../../../rtl/index.ts';
import type { Radix, WaveGroup } from '../../../sim/waves/gtkw.ts';
import { PIN } from '../../board/pins.ts';

/** Paths apart by spaces; a letter after a colon gives the radix. */
function group(title: string, scope: string, traces: string): WaveGroup {
  const radixes: Record<string, Radix> = { d: 'decimal', b: 'binary', a: 'analog' };
  const listed = traces.split(/\s+/).map((trace): [string, Radix] => {
    const [path, letter] = trace.split(':');
    return [`${scope}.${path}`, radixes[letter] ?? 'hex'];
  });
  return { title, traces: listed };
}

const BUS = [
  group('Bus pins', 'pins', Object.keys(PIN).reverse().join(' ')),
  group('Last transfer', 'transfer', 'byte op rs read'),
];

const winstar = (chip: string, morePins = ''): WaveGroup[] => [
  group('Registers', chip, 'busy core.address.AC core.address.page core.modes.D core.modes.N core.modes.GC'),
  group('Scan', `${chip}.core`, 'fr row:d timing.state code cursor.dots:b'),
  group('Panel', chip, `com seg phase contrast:d${morePins}`),
  group('Cascade', 'slave', 'sync_in d_in disp_in seg'),
];

/** What GTKWave shows when a run's waveforms are opened. */
export const VIEWS: Record<ChipName, WaveGroup[]> = {
  us2066: [
    ...BUS,
    group('Registers', 'us2066', 'busy decoder.RE decoder.IS decoder.SD address.AC modes.D modes.line_mode'),
    group('Scan', 'us2066', 'fr scan.row:d fetch.state code'),
    group('Panel', 'us2066', 'com seg phase contrast:d'),
    group('Schematic levels, not measured', 'schematic', 'seg_mv:a seg_ua:a com_mv:a'),
  ],
  oled0010: [...BUS, ...winstar('oled0010')],
  rs0012: [...BUS, ...winstar('rs0012', ' pck pck2')],
};
