import type { ChipName } from '../../../rtl/index.ts';
import { type Level, readVcd } from '../../../sim/testing/read-vcd.ts';
import { wavesPath } from '../../../sim/testing/testbench.ts';
import { type Bench, createBench } from '../../bench/bench.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { moduleNamed } from '../../board/chips/modules.ts';
import type { GlassLayout } from '../../board/glass/layout.ts';
import { isFourBit } from '../../board/pins.ts';
import { nodeFiles } from '../../input/files/node.ts';
import { hexByte } from '../../input/hex.ts';

/** A module of each chip. */
export const [US2066, OLED0010, RS0012] = ['nhd-0420cw', 'oled0010-16x2', 'rs0012-16x2'];

/** A bench that checks the assertions in the RTL. */
export const ruledBench = (options?: BenchOptions): Bench => createBench({ ...options, rules: true });

/** One that also leaves a VCD named after the running test: by default, of the pins and the bus interface. */
export function recorded(options: BenchOptions): Bench {
  const { chip } = moduleNamed(options.module);
  const trace = ['pins', 'transfer', `${chip}.bus`, `${chip}.busy`];
  return ruledBench({ vcd: wavesPath('testbenches'), trace, ...options });
}

/** Reads that VCD back. The function that it returns gives a signal's changes. */
export async function recording(): Promise<(path: string) => [timeNs: number, level: Level][]> {
  const { traces } = await readVcd(nodeFiles().fs.readFileSync(wavesPath('testbenches')));
  return (path) => traces[path].changes;
}

/** A list that grows by each byte that the chip takes or gives from now on, such as `cmd 2A` and `read status 00`. */
export function transfersOf({ board }: Bench): string[] {
  const transfers: string[] = [];
  board.onTransfer(({ isRead, isData, byte }) => {
    const kind = isRead ? `read ${isData ? 'data' : 'status'}` : isData ? 'data' : 'cmd';
    transfers.push(`${kind} ${hexByte(byte)}`);
  });
  return transfers;
}

/** Each change of a signal of the chip, of up to 32 bits, during an action. */
export function changesOf(bench: Bench, path: string, action: () => void): { timeNs: number; level: number }[] {
  const changes: { timeNs: number; level: number }[] = [];
  const unwatch = bench.board.simulator.watch([`${bench.board.module.chip}.${path}`], ([level]) => {
    changes.push({ timeNs: bench.timeNs, level: level >>> 0 });
  });
  action();
  unwatch();
  return changes;
}

/** The time from each change to the next. */
export function gapsOf(changes: { timeNs: number }[]): number[] {
  return changes.slice(1).map(({ timeNs }, at) => timeNs - changes[at].timeNs);
}

/** Brings a chip whose bus width is set by Function Set to the width of its bus, with these bits N, F and FT. */
export function functionSet(bench: Bench, bits = 0x08): Bench {
  return isFourBit(bench.board.bus) ? bench.nibble(0x2).command(0x20 | bits) : bench.command(0x30 | bits);
}

const START_UPS: Record<ChipName, (bench: Bench, glass: GlassLayout) => Bench> = {
  us2066(bench, { cellWidth, rows }) {
    const { BDC, BDS, DAh } = bench.board.module.upright;
    const extendedFunctionSet = 0x08 | (cellWidth === 6 ? 0x04 : 0) | (rows === 4 ? 0x01 : 0);
    bench.command(0x2a, extendedFunctionSet, 0x04 | (BDC << 1) | BDS, 0x72).data(0x00);
    return oledSet(bench, 0xda, DAh).command(0x0c);
  },
  oled0010: (bench, { rows }) => functionSet(bench, rows === 1 ? 0x04 : 0x08).command(0x06, 0x0c),
  rs0012: (bench, glass) => table2(START_UPS.oled0010(bench, glass), 0x2d, 0x0c, 0x00),
};

/** The start-up of each datasheet, for an upright, empty picture on any module. */
export const startUp = (bench: Bench) => START_UPS[bench.board.module.chip](bench, bench.board.module.glass);

/** Commands of the US2066's OLED set. It leaves N=1. */
export const oledSet = (bench: Bench, ...bytes: number[]) => bench.command(0x2a, 0x79, bytes, 0x78, 0x28);

/** Commands of the RS0012's table 2. */
export const table2 = (bench: Bench, ...bytes: number[]) => bench.command(0x03, bytes, 0x00);

/** Rows without their trailing spaces. */
export const rowsOf = (bench: Bench) => bench.frame().text.map((row) => row.trimEnd());
