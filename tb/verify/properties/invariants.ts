import type { Bench } from '../../bench/bench.ts';
import type { Board } from '../../board/board.ts';
import { PIN } from '../../board/pins.ts';
import { hexByte } from '../../input/hex.ts';
import type { ChipName } from '../../reference/modules.ts';
import { TRAITS } from '../../reference/traits.ts';
import { ASSERTED_INVARIANTS, watchAssertions } from './assertions.ts';
import { BusReader } from './bus-reader.ts';
import { leftoversOf } from './leftovers.ts';
import { endsOf, type PanelPins, RS0012_INVARIANTS, SCAN_INVARIANTS } from './scan-invariants.ts';
import { Shadow } from './shadow.ts';

const DRIVES = 'the chip drives the bus only during a read';
const LISTENS = 'the chip takes a byte only while it is selected';
const READS = 'a read returns what the instruction-level model holds';
const RESETS = 'a reset reaches every register that has one';
const CONTROLS = 'the analog controls are as set';

/** The rules of each chip's scan, and the pins beyond the usual ones that they read. */
const SCANS = {
  us2066: { invariants: SCAN_INVARIANTS, pins: [] },
  oled0010: { invariants: SCAN_INVARIANTS, pins: [] },
  rs0012: { invariants: { ...SCAN_INVARIANTS, ...RS0012_INVARIANTS }, pins: ['rs0012.seg_precharge'] },
};

/** The names of the rules that `watchInvariants` holds a chip to. */
export const invariantsOf = (chip: ChipName): string[] => [
  ...ASSERTED_INVARIANTS,
  ...Object.keys(SCANS[chip].invariants),
  DRIVES,
  LISTENS,
  READS,
  CONTROLS,
  ...(TRAITS[chip].hasResetPin ? [RESETS] : []),
];

/** Checks a new bench at every clock from now on. The call that breaks a rule throws. */
export function watchInvariants(bench: Bench): Watch {
  return new Watch(bench.board);
}

export class Watch {
  readonly shadow: Shadow;
  /** The rules that have had something to judge, so that a pass is not vacuous. */
  readonly covered = new Set<string>();
  private readonly catchUpAssertions: () => void;
  private readonly invariants;
  private pins: PanelPins;
  private since = 0;

  constructor(private readonly board: Board) {
    if (board.timeNs > 0) throw new Error('Invariants are watched from power-on: give them a new bench');
    this.shadow = new Shadow(board);
    this.catchUpAssertions = watchAssertions(board, this.covered);
    this.invariants = Object.entries(SCANS[board.module.chip].invariants);
    this.pins = this.watchPanel();
    this.watchBus();
    this.checkControls();
  }

  /** The simulator wakes this only when a pin changes; a rule that holds of the span between holds at each clock. */
  private watchPanel(): PanelPins {
    const { board, shadow } = this;
    const { chip } = board.module;
    const ports = ['com', 'phase', 'fr', 'contrast', 'busy'].map((port) => `${chip}.${port}`);
    // The glass looks for `fetch_restart`; watching it here too saves the simulator compiling a second loop.
    const narrow = [...ports, 'row_end', 'fetch_restart'];
    const paths = [...narrow, 'seg', ...SCANS[chip].pins];
    const segEnd = narrow.length + Math.ceil(board.simulator.signal('seg').width / 32);
    const pinsOf = (words: Int32Array): PanelPins => {
      const [seg, precharged] = [words.slice(narrow.length, segEnd), words.slice(segEnd)];
      return { com: words[0], phase: words[1], fr: words[2], contrast: words[3], busy: words[4], seg, precharged };
    };
    let wasRowEnd = 0;
    board.simulator.watch(paths, (words) => {
      this.catchUpAssertions();
      this.closeSpan();
      const pins = pinsOf(words);
      if (wasRowEnd && !words[5]) shadow.rowEnds();
      if (this.pins.fr && !pins.fr) shadow.frameEnds();
      [this.pins, wasRowEnd] = [pins, words[5]];
    });
    return pinsOf(
      Int32Array.from({ length: segEnd }, (_, word) => (word < 5 ? board.simulator.reader(paths[word])() : 0)),
    );
  }

  private watchBus(): void {
    const { board, shadow } = this;
    const reader = new BusReader(board);
    const adapterPins = board.connector.bus === board.bus ? 0 : PIN.sda;
    board.onPins((before, after) => {
      if ((before ^ after) & PIN.res && board.module.connector.res) this.restart(() => shadow.reset());
      if (before & ~after & PIN.res && board.module.connector.res && board.supplies.vdd) {
        const leftovers = leftoversOf(board);
        this.judge(RESETS, leftovers.length === 0, leftovers.join(', '));
      }
      const allowed = reader.follow();
      const drives = board.chipDrives & ~adapterPins;
      if (drives) this.judge(DRIVES, (drives & ~allowed) === 0);
    });
    board.onSupply((supply) => supply === 'vdd' && this.restart(() => shadow.powerOn()));
    board.onSupply(() => {
      this.closeSpan();
      shadow.feedPanel(board.supplies.v16);
    });
    board.onHostReset(() => {
      this.closeSpan();
      shadow.holdOtherText();
    });
    board.onTransfer((transfer) => {
      this.closeSpan();
      this.judge(LISTENS, reader.isSelected);
      const byte = shadow.follow(transfer);
      if (transfer.isRead)
        this.judge(READS, byte === transfer.byte, `${hexByte(transfer.byte)}h, not ${hexByte(byte)}h`);
      else if (transfer.op !== 'WRITE_RAM') this.checkControls();
    });
  }

  private restart(restartShadow: () => void): void {
    this.closeSpan();
    restartShadow();
    this.since = 0;
    this.checkControls();
  }

  private closeSpan(): void {
    const { pins, since: from, shadow } = this;
    const to = shadow.clocks;
    if (to === from) return;
    const span = { pins, from, to, ends: endsOf(from, to, shadow), shadow };
    // In reset the clock runs but counts for nothing.
    if (this.board.hostPins & PIN.res || !this.board.module.connector.res) {
      for (const [name, invariant] of this.invariants) this.judge(name, invariant(span));
    }
    this.since = to;
  }

  private checkControls(): void {
    const { chip, fade } = this.shadow;
    for (const [port, level] of Object.entries(chip.controls(fade.steps))) {
      const actual = this.board.port(port);
      this.judge(CONTROLS, actual === level, actual === level ? '' : `${port} is ${actual}, not ${level}`);
    }
  }

  private judge(name: string, verdict: boolean | undefined, detail = ''): void {
    if (verdict) this.covered.add(name);
    if (verdict !== false) return;
    throw new Error(`By ${this.board.timeNs} ns an invariant is broken: ${name}${detail && ` (${detail})`}`);
  }
}
