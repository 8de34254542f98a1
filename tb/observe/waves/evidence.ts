import type { Marker } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import type { Transfer } from '../../board/transfer.ts';
import { hexByte } from '../../input/hex.ts';
import type { Diagnostic, Diagnostics } from '../diagnostics.ts';

/** The moments that explain each diagnostic: those that its monitor gave, its byte, and the end of a busy time. */
export class Evidence {
  private readonly busyEnds = new Map<Diagnostic, Marker>();
  private readonly bytes = new Map<number, Transfer>();
  private isAwaitingByte = false;

  /** The monitors must listen to the board already, so that they hear of a byte first. */
  constructor(
    private readonly board: Board,
    private readonly diagnostics: Diagnostics,
  ) {
    diagnostics.onEntry((diagnostic) => {
      this.isAwaitingByte = true;
      if (diagnostic.code === 'write-while-busy' && diagnostic.severity === 'warning') this.awaitBusyEnd(diagnostic);
    });
    board.onTransfer((transfer) => {
      if (this.isAwaitingByte) this.bytes.set(transfer.timeNs, transfer);
      this.isAwaitingByte = false;
    });
  }

  markerOf({ code, timeNs }: Diagnostic): Marker {
    const sent = this.bytes.get(timeNs);
    return { timeNs, name: sent ? `${code}: ${sent.isData ? 'data' : 'cmd'} ${hexByte(sent.byte)}h` : code };
  }

  of(diagnostic: Diagnostic): Marker[] {
    const busyEnd = this.busyEnds.get(diagnostic);
    return [...(this.diagnostics.evidence.get(diagnostic) ?? []), ...(busyEnd ? [busyEnd] : [])];
  }

  private awaitBusyEnd(diagnostic: Diagnostic): void {
    const { board } = this;
    const name = `${board.profile.traces.busyLabel} falls`;
    const unwatch = board.simulator.watch(['busy'], ([isBusy]) => {
      if (isBusy) return;
      unwatch();
      this.busyEnds.set(diagnostic, { timeNs: board.timeNs, name });
    });
  }
}
