import type { Op as Us2066Op } from '../../../rtl/us2066/commands.ts';
import type { Op as WinstarOp } from '../../../rtl/winstar/instructions.ts';
import type { States } from '../../../sim/index.ts';
import type { Board } from '../../board/board.ts';
import type { ChipProfile } from '../../board/chips/profile.ts';
import type { ChipState, Pointer } from '../../board/chips/state.ts';
import type { Frame } from '../../board/glass/frame.ts';
import { hook } from '../../board/hook.ts';
import { PIN } from '../../board/pins.ts';
import type { Transfer } from '../../board/transfer.ts';
import type { Diagnostics, Raise } from '../diagnostics.ts';
import { Causes } from './causes.ts';
import type { Moment } from './wording.ts';

export type OpName = Exclude<keyof typeof Us2066Op | keyof typeof WinstarOp, keyof States>;

/** A transfer, with the line that sent it and the place in RAM that it found the chip pointing at. */
export interface Sent extends Transfer, Moment {
  op: OpName;
  found: Pointer;
}

/** What a host of ours may give up on: a poll that never ends, or an I²C write that is not acknowledged. */
type Attempt = 'poll' | 'write';

type Handler = (sent: Sent) => void;

/** What all monitors share: the chip's signals, what was sent since it last started afresh, and a way to warn. */
export class MonitorContext<State extends ChipState = ChipState> {
  readonly warn: Raise;
  readonly note: Raise;
  /** Lets a monitor keep quiet about what follows from a fault that has been told. */
  readonly causes: Causes;
  readonly chip: State;
  /** The chip has its supply and is out of reset. */
  isAwake = false;
  /** Where the last transfer left the chip pointing. */
  pointer: Pointer;
  /** The host has strobed or clocked while chip select was high. That may be for another chip on the bus. */
  wasDeselected = false;

  /** After every transfer, and after the handlers of its kind. */
  readonly onTransfer = hook<Sent>();
  /** When the chip loses its registers, to a reset or with its supply, and again when it wakes. */
  readonly onRestart = hook();
  /** When the input has ended, with the last frame. */
  readonly onFinish = hook<Frame>();
  readonly finish = this.onFinish.tell;
  /** What the pins cannot show: the host has given up. */
  readonly onGiveUp = hook<Attempt>();
  readonly giveUp = this.onGiveUp.tell;

  private readonly latest = new Map<OpName, Sent>();
  private readonly opHandlers = new Map<OpName, Handler[]>();

  constructor(
    readonly board: Board,
    private readonly diagnostics: Diagnostics,
    readonly endsAnywhere: boolean,
  ) {
    this.warn = diagnostics.raise;
    this.note = diagnostics.note;
    this.causes = new Causes(board, diagnostics);
    this.chip = board.chip as State;
    this.pointer = this.chip.pointer();
    this.wakeOrSleep();
    board.onTransfer((transfer) => this.hear(transfer));
    board.onSupply(() => this.wakeOrSleep());
  }

  /** This context, with all the readers of the chip that it watches. */
  of<Own extends ChipState>(profile: ChipProfile<Own>): MonitorContext<Own> {
    if (profile !== this.board.profile) throw new Error(`this board has no ${profile.label}`);
    return this as MonitorContext<ChipState> as MonitorContext<Own>;
  }

  get now(): Moment {
    return { timeNs: this.board.timeNs, line: this.diagnostics.line };
  }

  /** The input may be a recording that began after the start-up, so RAM holds what we have not seen. */
  get mayHaveMissedStartUp(): boolean {
    return this.endsAnywhere && !this.last('FUNCTION_SET') && !this.last('DISPLAY_CONTROL');
  }

  /** The latest transfer of a kind since power-on or reset, not counting one that is being handled. */
  last(op: OpName): Sent | undefined {
    return this.latest.get(op);
  }

  /** After a transfer of one of these kinds has taken effect. */
  on(ops: OpName | OpName[], handler: Handler): void {
    for (const op of typeof ops === 'string' ? [ops] : ops) {
      this.opHandlers.set(op, [...(this.opHandlers.get(op) ?? []), handler]);
    }
  }

  /** When the host has sent all that it meant to. */
  onHostDone(handler: () => void): void {
    if (!this.endsAnywhere) this.onFinish(handler);
  }

  /** To be called when a supply or the reset pin has changed. */
  wakeOrSleep(): void {
    const { supplies, hostPins, module } = this.board;
    const isAwake = supplies.vdd && (!module.connector.res || (hostPins & PIN.res) !== 0);
    if (isAwake === this.isAwake) return;
    this.isAwake = isAwake;
    this.latest.clear();
    this.pointer = this.chip.pointer();
    this.onRestart.tell();
  }

  private hear({ timeNs, byte, isData, isRead, wasBusy, op: name }: Transfer): void {
    const op = name as OpName;
    const sent = { timeNs, line: this.diagnostics.line, byte, isData, isRead, wasBusy, op, found: this.pointer };
    this.pointer = this.chip.pointer();
    const handlers = this.opHandlers.get(op);
    if (handlers) for (const handler of handlers) handler(sent);
    this.onTransfer.tell(sent);
    this.latest.set(op, sent);
  }
}
