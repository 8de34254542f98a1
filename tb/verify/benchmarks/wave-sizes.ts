import { runScript } from '../../stimulus/script/run-script.ts';
import { scenarioNamed, scriptOf } from './workloads.ts';

/** A scenario for each chip, and the module to run it on. */
const FULL_SCREENS = [
  ['US2066', 'us2066', 'nhd-0420cw'],
  ['OLED-0010', 'cascade', 'oled0010-20x2'],
  ['OLED-0010 with a slave', 'cascade', 'oled0010-20x4'],
  ['RS0012', 'rs0012', 'rs0012-20x2'],
  ['RS0012 with a slave', 'rs0012', 'rs0012-20x4'],
];
/** The start-up is over by then. */
const FROM_NS = 0.1e9;

/** Megabytes for one second of every signal, with a full screen and a blinking cursor. */
export async function waveSizes(): Promise<string[][]> {
  const rows = FULL_SCREENS.map(([chip, name, module]) => {
    const bytes = { vcd: 0, fst: 0 };
    const counter = (format: keyof typeof bytes) => (piece: Uint8Array) => {
      bytes[format] += piece.length;
    };
    runScript(scriptOf(scenarioNamed(name), 1.1), {
      module,
      vcd: counter('vcd'),
      fst: counter('fst'),
      fromNs: FROM_NS,
      toNs: FROM_NS + 1e9,
    });
    return [chip, `${Math.round(bytes.vcd / 1e6)} MB`, `${(bytes.fst / 1e6).toFixed(1)} MB`];
  });
  return [['Chip', 'VCD', 'FST'], ...rows];
}
