import type { Board } from '../board/board.ts';
import { applyEvent, EVENT, onEvent } from '../board/events.ts';
import { settledPictureOf } from '../board/glass/settled-picture.ts';
import { onCut, resetHost, restartHost } from '../board/host-reset.ts';
import { InputError } from '../input/input-error.ts';
import { formatTime } from '../input/quantities.ts';
import type { Diagnostics } from '../observe/diagnostics.ts';
import { type Cut, type Diagnosis, diagnose, type StuckState, stuckStateOf } from '../observe/restart/diagnosis.ts';
import { type Heard, transcribe } from '../observe/restart/transcript.ts';
import type { Sample } from '../observe/screens/sampler.ts';
import { type MeantPictures, ScreenScoreboard, watchMeantPictures } from '../observe/screens/scoreboard.ts';

interface Watched {
  board: Board;
  diagnostics: Diagnostics;
}

/** The board as it was at a sample, or else as it is. */
function boardAt(board: Board, sample?: Sample): Board {
  const copy = board.copy();
  if (sample) copy.restore(sample.state);
  return copy;
}

/**
 * The run that a reset of the host ends. It drives a twin, whose pins the bench follows up to the cut. So a driver
 * need not be stopped midway, and the twin shows the pictures that the driver means.
 */
export class FirstBoot<Twin extends Watched> {
  /** Why the second run gave another picture, once the bench has finished and if it did. */
  diagnosis?: Diagnosis;
  private stage: 'due' | 'followed' | 'recorded' | 'cut' | 'over' = 'due';
  private isFollowing = false;
  private readonly meant: Heard[];
  private heard: Heard[] = [];
  private cut?: Cut;
  private stuck?: StuckState;
  private readonly endPictures: () => MeantPictures;
  private second?: { pictures: MeantPictures; scoreboard: ScreenScoreboard };

  constructor(
    private readonly bench: Watched,
    private readonly twin: Twin,
    private readonly resetAfter: number,
  ) {
    const { board } = bench;
    board.onPins(() => {
      this.checkBegun();
      if (this.stage === 'over' || this.stage === 'recorded' || this.isFollowing) return;
      throw new InputError('a driver in boot() must use the bench that it is given as its argument');
    });
    onEvent(twin.board, (event) => event !== EVENT.inputEnded && this.follow(event));
    let count = 0;
    onCut(twin.board, (soFar) => {
      count = soFar;
      if (count === resetAfter && this.stage === 'followed') this.stage = 'cut';
    });
    twin.board.onTransfer((transfer) => {
      if (count >= resetAfter) this.cut ??= { ...transfer, line: twin.diagnostics.line, isSplit: count > resetAfter };
    });
    this.meant = transcribe(twin.board, twin.diagnostics);
    this.endPictures = watchMeantPictures(twin.board);
  }

  /** Plays the first run, and resets the host. `recorded` are steps that do both to the bench itself. */
  *steps(play: (twin: Twin) => Iterable<unknown>, recorded?: Iterable<unknown>): Generator<unknown> {
    const { board, diagnostics } = this.bench;
    if (this.stage !== 'due') throw new InputError('the host is reset once, so boot() can be called only once');
    this.stage = recorded ? 'recorded' : 'followed';
    if (recorded) yield* this.beside(recorded, play(this.twin));
    else yield* play(this.twin);
    this.follow(EVENT.mark);
    this.stage = 'over';
    if (recorded) restartHost(board);
    else resetHost(board);
    diagnostics.line = undefined;
    this.stuck = stuckStateOf(board);
    this.heard = transcribe(board, diagnostics);
    const pictures = this.endPictures();
    this.second = { pictures, scoreboard: new ScreenScoreboard(board, pictures.earlier) };
  }

  /** Warns if the second run has not given the pictures of the first. */
  finish(): void {
    this.checkBegun();
    if (!this.second) return;
    const endsAlike = this.second.pictures.last.signature === settledPictureOf(this.bench.board).signature;
    const missed = endsAlike ? this.second.scoreboard.finish() : undefined;
    if (endsAlike && !missed) return;
    const cold = { board: boardAt(this.twin.board, missed?.meant), heard: this.meant };
    const warm = { board: boardAt(this.bench.board, missed?.shown), heard: this.heard };
    const { code, why, cure } = diagnose(cold, warm, this.cut, this.stuck);
    this.diagnosis = { why, cure };
    const picture = missed ? `the screen at ${formatTime(missed.shown.timeNs)}` : 'the picture';
    const explain = () => `${picture} is not the one of power-on: with the host ${why}; ${cure}`;
    this.bench.diagnostics.raise(code, 'host reset', explain, this.cut ?? this.heard[0]);
  }

  /** The bench and the twin each take their own steps, so the twin's cut is moved to the time of the bench's. */
  private *beside(benchSteps: Iterable<unknown>, twinSteps: Iterable<unknown>): Generator<unknown> {
    const cutNs = [0, 0];
    for (const [at, { board }] of [this.bench, this.twin].entries()) {
      onCut(board, (count) => {
        if (count === this.resetAfter) cutNs[at] = board.timeNs;
      });
    }
    yield* benchSteps;
    yield* twinSteps;
    if (this.cut) this.cut.timeNs += cutNs[0] - cutNs[1];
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
