/** What the waveforms show of the inside of each chip. */
import { Phase } from '../../../rtl/display/phase.ts';
import { Op } from '../../../rtl/winstar/instructions.ts';
import { concat, mux, type Probe, type Signal, states, type Value } from '../../../sim/index.ts';
import type { Radix, ViewRow } from '../../../sim/waves/view.ts';

/** A signal, by its path below the chip's instance. */
type Inside = (path: string) => Signal;

/** The name of each, and its length in DCLKs. */
export type Phases = (readonly [name: string, dclks: number])[];

export interface ChipTraces {
  /** The clock that steps the scan, as a square wave. */
  dclk(inside: Inside): Value;
  clocksPerDclk(read: (path: string) => number): number;
  phasesBeforeDrive(read: (path: string) => number): Phases;
  /** What the views call the signal `busy`. */
  busyLabel: string;
  /** The path of the bit D, below the chip's instance. */
  displayOn: string;
  hasContrast: boolean;
  /** Some SEG pin is being pre-charged. */
  precharges(inside: Inside): Value;
  /** What a transfer did, where that depends on a mode that the decoder does not know. */
  meaning(op: Signal, inside: Inside): Pick<Probe, 'value' | 'states'>;
  /** The number that the datasheet gives its first SEG pin and its first COM pin. */
  firstPin: number;
  /** What happens within a row, shown with the COM pins. */
  row: ViewRow[];
  /** Further groups, by title. */
  details: Record<string, ViewRow[]>;
}

const RADIXES: Record<string, Radix> = { d: 'decimal', b: 'binary', a: 'analog' };

/** Paths below a scope, apart by spaces. A letter after a colon gives the radix. */
function rows(scope: string, paths: string): ViewRow[] {
  return paths.split(' ').map((trace) => {
    const [path, letter] = trace.split(':');
    return { paths: [`${scope}.${path}`], radix: RADIXES[letter] };
  });
}

const [DISCHARGE, PRECHARGE, DRIVE] = ['discharge', 'pre-charge', 'drive'].map((name, at) => {
  return { paths: [`panel.phase${at + 1}`], label: `phase ${at + 1}: ${name}` };
});

const LIT_SEG: ViewRow = { paths: ['panel.lit_seg'], label: 'level of a lit SEG', radix: 'analog' };

const isPrecharge = (inside: Inside) => inside('phase').eq(Phase.PRECHARGE);

export const US2066_TRACES: ChipTraces = {
  // The RTL has DCLK as an enable. This rises at the edge that it enables, and is high for half of the period.
  dclk: (inside) => concat(inside('divider.count'), inside('clk').not()).lte(inside('divider.ratio').extend(5)),
  clocksPerDclk: (read) => read('divider.ratio') + 1,
  phasesBeforeDrive: (read) => [
    ['discharge', 2 * (read('oled.phase_1') + 1)],
    ['pre-charge', Math.max(read('oled.phase_2'), 1)],
  ],
  busyLabel: 'BF',
  displayOn: 'modes.D',
  hasContrast: true,
  precharges: isPrecharge,
  meaning: (op) => ({ value: op, states: op.states }),
  firstPin: 0,
  row: [DISCHARGE, PRECHARGE, DRIVE, LIT_SEG],
  details: {
    Registers: [
      ...rows('us2066', 'address.AC address.in_cgram decoder.RE decoder.IS decoder.SD'),
      ...rows('us2066', 'modes.C modes.B modes.line_mode'),
    ],
    'Scan pipeline': rows('us2066', 'fr scan.row:d phase fetch.state code cursor.dots:b seg'),
    'Schematic levels': rows('schematic', 'seg_mv:a seg_ua:a com_mv:a'),
  },
};

const Meaning = states('meaning', [...Op.names, 'GRAPHIC_X_ADDRESS', 'GRAPHIC_Y_ADDRESS']);

/** In graphic mode the two commands that set an address choose a column and a page. */
function winstarMeaning(op: Signal, inside: Inside) {
  const code = (name: string) => Meaning.names.indexOf(name);
  const plain = op.extend(Meaning.width);
  const graphic = mux(
    op.eq(Op.DDRAM_ADDRESS),
    code('GRAPHIC_X_ADDRESS'),
    mux(op.eq(Op.CGRAM_ADDRESS), code('GRAPHIC_Y_ADDRESS'), plain),
  );
  return { value: mux(inside('core.modes.GC'), graphic, plain), states: Meaning };
}

function winstarTraces(chip: string, phases: ViewRow[], morePins = ''): ChipTraces {
  const core = `${chip}.core`;
  return {
    dclk: (inside) => inside('clk'),
    clocksPerDclk: () => 1,
    phasesBeforeDrive: () => [],
    busyLabel: 'BF',
    displayOn: 'core.modes.D',
    hasContrast: false,
    precharges: isPrecharge,
    meaning: winstarMeaning,
    firstPin: 1,
    row: [{ ...rows(core, 'timing.state')[0], label: 'fetch of the next row' }, ...phases],
    details: {
      Registers: rows(core, 'address.AC address.page address.in_cgram modes.C modes.B modes.N modes.GC'),
      'Scan pipeline': [...rows(core, 'fr row:d code cursor.dots:b sync_out'), ...rows(chip, `seg${morePins}`)],
      Cascade: rows('slave', 'sync_in d_in disp_in seg'),
    },
  };
}

/** The OLED-0010's sheet gives no phases, and the RS0012's no discharge. */
export const OLED0010_TRACES = winstarTraces('oled0010', []);

export const RS0012_TRACES: ChipTraces = {
  ...winstarTraces('rs0012', [PRECHARGE, DRIVE, LIT_SEG], ' phase seg_precharge pck pck2'),
  phasesBeforeDrive: (read) => [['pre-charge', read('precharge.clocks')]],
  busyLabel: 'busy',
  hasContrast: true,
  precharges: (inside) => inside('seg_precharge').any(),
};
