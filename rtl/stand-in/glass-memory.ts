import { concat, defineModule, input, output } from '../../sim/index.ts';

/** Which SEG pin each column of a glass is on. Its rows are on COM0 and up, from the top. */
export function glassMemory(segOfColumn: number[]) {
  const ports = { seg: input(100), com: input(32), column: input(7), row: input(5), lit: output(1) };
  /** A frame buffer: holds each row's dots while the others are scanned. `lit` answers a clock late. */
  return defineModule('glass_memory', ports, (m, io) => {
    const dots = m.memory('dots', { width: 1, depth: 32 * 128 });
    const columns = m.wire('columns', concat(...segOfColumn.map((pin) => io.seg.bit(pin)).reverse()));
    const pins = Array.from({ length: 32 }, (_, pin) => pin);
    const hasBit = (bit: number) => pins.reduce((mask, pin) => mask + ((pin >> bit) & 1) * 2 ** pin, 0);
    /** One COM at most is selected, so each bit of its number is an OR. */
    const selected = m.wire('selected', concat(...[4, 3, 2, 1, 0].map((bit) => io.com.and(hasBit(bit)).any())));

    /** Sweeps the selected row into the memory, many times while it lasts. */
    const sweep = m.reg('sweep', 7);
    m.next(sweep, sweep.add(1));
    m.when(io.com.any(), () => m.write(dots, concat(selected, sweep), columns.bit(sweep)));

    /** A row goes dark when a whole scan has passed it by. A scan ends when a row comes for the second time. */
    const thisScan = m.reg('this_scan', 32);
    const lastScan = m.reg('last_scan', 32);
    const lastCom = m.reg('last_com', 32);
    const arriving = m.wire('arriving', io.com.and(lastCom.not()));
    m.next(lastCom, io.com);
    m.when(io.com.any().not(), () => {
      for (const scan of [thisScan, lastScan]) m.next(scan, 0);
    })
      .elseWhen(arriving.and(thisScan).any(), () => {
        m.next(lastScan, thisScan);
        m.next(thisScan, io.com);
      })
      .otherwise(() => m.next(thisScan, thisScan.or(io.com)));

    const dot = m.reg('dot', 1);
    const isScanned = m.reg('is_scanned', 1);
    m.next(dot, dots.at(concat(io.row, io.column)));
    m.next(isScanned, thisScan.or(lastScan).bit(io.row));
    m.assign(io.lit, dot.and(isScanned));
  });
}
