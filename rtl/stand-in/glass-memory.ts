import { bitsFor, concat, defineModule, input, mux, output, type Signal } from '../../sim/index.ts';

/** The pin of each column from the left, and of each row from the top. Every COM pin has a row, shown or not. */
export interface GlassPins {
  segOfColumn: number[];
  comOfRow: number[];
}

/** Pins that follow each other stay one slice, which the Verilog shows better. */
function inOrder(pins: Signal, order: number[]) {
  const lows = order.filter((pin, at) => order[at - 1] !== pin - 1);
  const highs = order.filter((pin, at) => order[at + 1] !== pin + 1);
  return concat(...lows.map((low, at) => pins.bits(highs[at], low)).reverse());
}

export function glassMemory({ segOfColumn, comOfRow }: GlassPins, segPins: number) {
  const [columnBits, rowBits] = [segOfColumn, comOfRow].map(({ length }) => bitsFor(length - 1));
  const ports = {
    seg: input(segPins),
    com: input(comOfRow.length),
    column: input(columnBits),
    row: input(rowBits),
    lit: output(1),
  };
  /** A frame buffer: holds each row's dots while the others are scanned. `lit` answers a clock late. */
  return defineModule('glass_memory', ports, (m, io) => {
    const dots = m.memory('dots', { width: 1, depth: 2 ** (rowBits + columnBits) });
    const columns = m.wire('columns', inOrder(io.seg, segOfColumn));
    const rows = m.wire('rows', inOrder(io.com, comOfRow));

    /** Sweeps each selected row into the memory in turn. Even all of them take less time than the shortest row lasts. */
    const sweptRow = m.reg('swept_row', rowBits);
    const sweptColumn = m.reg('swept_column', columnBits);
    const isSelected = m.wire('is_selected', rows.bit(sweptRow));
    m.when(isSelected, () => m.write(dots, concat(sweptRow, sweptColumn), columns.bit(sweptColumn)));
    m.next(sweptColumn, mux(isSelected, sweptColumn.add(1), 0));
    m.when(isSelected.not().or(sweptColumn.all()), () => m.next(sweptRow, sweptRow.add(1)));

    /** A row goes dark when a whole scan has passed it by. A scan ends when a row comes for the second time. */
    const thisScan = m.reg('this_scan', rows.width);
    const lastScan = m.reg('last_scan', rows.width);
    const lastRows = m.reg('last_rows', rows.width);
    const arriving = m.wire('arriving', rows.and(lastRows.not()));
    m.next(lastRows, rows);
    m.when(rows.any().not(), () => {
      for (const scan of [thisScan, lastScan]) m.next(scan, 0);
    })
      .elseWhen(arriving.and(thisScan).any(), () => {
        m.next(lastScan, thisScan);
        m.next(thisScan, rows);
      })
      .otherwise(() => m.next(thisScan, thisScan.or(rows)));

    const dot = m.reg('dot', 1);
    const isScanned = m.reg('is_scanned', 1);
    m.next(dot, dots.at(concat(io.row, io.column)));
    m.next(isScanned, m.wire('scanned_rows', thisScan.or(lastScan)).bit(io.row));
    m.assign(io.lit, dot.and(isScanned));
  });
}
