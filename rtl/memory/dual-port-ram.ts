import { bitsFor, defineModule, input, mux, named, output } from '../../sim/index.ts';
import type { ChipCorner } from '../chip-options.ts';
import { noise } from './noise.ts';

const COLLISION = 'A cell that is scanned as the host changes it may show wrongly for one row of one frame.';

/** The host's side is on `host_clk`, the scan's on `clk`; each read is clocked, as block RAM needs. */
function portsFor(addressWidth: number) {
  return {
    host_clk: input(1),
    /** Valid as `host_clk` rises, as `read` and `clear` are. */
    write: input(1),
    write_address: input(addressWidth),
    data: input(8),
    read: input(1),
    read_address: input(addressWidth),
    /** Keeps the last byte read. */
    host_q: output(8),
    /** Valid as `clk` rises; `scan_q` then holds the byte until the next. */
    scan: input(1),
    scan_address: input(addressWidth),
    scan_q: output(8),
  };
}

/** In the corner `random-ram`, nothing clears it at power-on, so it starts with noise. */
export function dualPortRam(name: string, depth: number, corners: readonly ChipCorner[] = []) {
  const init = corners.includes('random-ram') ? noise(name, depth) : 0;
  /** Bytes that the host writes and reads while the scan reads them. No reset touches them. */
  return defineModule(name, portsFor(bitsFor(depth - 1)), (m, io) => {
    const bytes = m.memory('bytes', { width: 8, depth, init, clock: io.host_clk, dualClock: true, reason: COLLISION });
    m.reg(io.host_q, { clock: io.host_clk, reset: false });
    m.reg(io.scan_q, { reset: false });
    m.when(io.write, () => m.write(bytes, io.write_address, io.data));
    m.when(io.read, () => m.next(io.host_q, bytes.at(io.read_address)));
    m.when(io.scan, () => m.next(io.scan_q, bytes.at(io.scan_address)));
  });
}

/** Addresses from `cells` up lose their writes and read as `blank`. */
export function clearableRam(name: string, cells: number, blank: number, corners: readonly ChipCorner[] = []) {
  const addressWidth = bitsFor(cells - 1);
  const Storage = dualPortRam(`${name}_storage`, 2 ** addressWidth, corners);
  /** What an empty cell reads as. */
  const BLANK = named('BLANK', blank, 16);
  const atPowerUp = corners.includes('random-ram') ? ({ init: 2n ** BigInt(cells) - 1n, reset: false } as const) : {};
  /** A RAM that Clear Display empties at one strobe: a cell reads as blank until it is written again. */
  return defineModule(name, { ...portsFor(addressWidth), clear: input(1) }, (m, io) => {
    const storage = m.instance('storage', Storage, io);
    const written = m.reg('written', cells, { ...atPowerUp, clock: io.host_clk });
    m.when(io.clear, () => m.next(written, 0)).elseWhen(io.write, () => m.next(written.bit(io.write_address), 1));

    const hostValid = m.reg('host_valid', 1, { clock: io.host_clk, reset: false });
    m.when(io.read, () => m.next(hostValid, written.bit(io.read_address)));
    m.assign(io.host_q, mux(hostValid, storage.host_q, BLANK));

    const scanValid = m.reg('scan_valid', 1, { reset: false });
    const scanWritten = m.crossing('scan_written', written.bit(io.scan_address), 'quasi-static', COLLISION);
    m.when(io.scan, () => m.next(scanValid, scanWritten));
    m.assign(io.scan_q, mux(scanValid, storage.scan_q, BLANK));
  });
}
