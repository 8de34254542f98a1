import type { Board } from '../board/board.ts';
import { applyEvent, EVENT, onEvent } from '../board/events.ts';
import { settledPictureOf } from '../board/glass/settled-picture.ts';
import { onCut, resetHost } from '../board/host-reset.ts';
import { InputError } from '../input/input-error.ts';
import type { Diagnostics } from '../observe/diagnostics.ts';
import { type Cut, type Diagnosis, diagnose, type StuckState, stuckStateOf } from '../observe/restart/diagnosis.ts';
import { type Heard, transcribe } from '../observe/restart/transcript.ts';

interface Watched {
  board: Board;
  diagnostics: Diagnostics;
}

/**
 * The run that a reset of the host ends. It drives a twin, whose pins the bench follows up to the cut. So a driver
 * need not be stopped midway, and the twin ends with the picture that the driver means.
 */
export class FirstBoot<Twin extends Watched> {
  /** Why the second run gave another picture, once the bench has finished and if it did. */
  diagnosis?: Diagnosis;
  private stage: 'due' | 'followed' | 'cut' | 'over' = 'due';
  private isFollowing = false;
  private readonly meant: Heard[];
  private heard: Heard[] = [];
  private cut?: Cut;
  private stuck?: StuckState;

  constructor(
    private readonly bench: Watched,
    private readonly twin: Twin,
    resetAfter: number,
  ) {
    const { board } = bench;
    board.onPins(() => {
      this.checkBegun();
      if (this.stage === 'over' || this.isFollowing) return;
      throw new InputError('a driver in boot() must use the bench that it is given as its argument');
    });
    onEvent(twin.board, (event) => event !== EVENT.inputEnded && this.follow(event));
    let count = 0;
    onCut(twin.board, (soFar) => {
      count = soFar;
      if (count === resetAfter) this.stage = 'cut';
    });
    twin.board.onTransfer((transfer) => {
      if (count >= resetAfter) this.cut ??= { ...transfer, line: twin.diagnostics.line, isSplit: count > resetAfter };
    });
    this.meant = transcribe(twin.board, twin.diagnostics);
  }

  /** Plays the first run, and resets the host. */
  *steps(play: (twin: Twin) => Iterable<unknown>): Generator<unknown> {
    const { board, diagnostics } = this.bench;
    if (this.stage !== 'due') throw new InputError('the host is reset once, so boot() can be called only once');
    this.stage = 'followed';
    yield* play(this.twin);
    this.follow(EVENT.mark);
    this.stage = 'over';
    resetHost(board);
    diagnostics.line = undefined;
    this.stuck = stuckStateOf(board);
    this.heard = transcribe(board, diagnostics);
  }

  /** Warns if the second run has not given the picture of the first. */
  finish(): void {
    this.checkBegun();
    const [cold, warm] = [
      { board: this.twin.board, heard: this.meant },
      { board: this.bench.board, heard: this.heard },
    ];
    if (this.stage !== 'over' || settledPictureOf(cold.board).signature === settledPictureOf(warm.board).signature)
      return;
    const { code, why, cure } = diagnose(cold, warm, this.cut, this.stuck);
    this.diagnosis = { why, cure };
    const explain = () => `the picture is not the one of power-on: with the host ${why}; ${cure}`;
    this.bench.diagnostics.raise(code, 'host reset', explain, this.cut ?? this.heard[0]);
  }

  private follow(event: number): void {
    if (this.stage !== 'followed') return;
    const { timeNs } = this.twin.board;
    this.bench.board.advanceTo(timeNs);
    this.bench.diagnostics.line = this.twin.diagnostics.line;
    this.isFollowing = true;
    applyEvent(this.bench.board, timeNs, event);
    this.isFollowing = false;
  }

  private checkBegun(): void {
    if (this.stage !== 'due') return;
    throw new InputError('in this corner the driver runs twice, so give it to boot(): bench.boot((oled) => …)');
  }
}
