/** Holds one run of an input to the pictures of another. */
import type { Board } from '../../board/board.ts';
import { type SettledPicture, settledPictureOf } from '../../board/glass/settled-picture.ts';
import { type Sample, Sampler } from './sampler.ts';
import { SCREEN_NS, watchScreens } from './screens.ts';

/** What a run showed, and another must show too. */
export interface MeantPictures {
  /** The lit screens that come before the last picture. */
  earlier: Sample[];
  last: SettledPicture;
}

/** The first screen that never came, and what the glass showed in its place. */
export interface MissedScreen {
  meant: Sample;
  shown: Sample;
}

/** Returns the call to make when the run is over. */
export function watchMeantPictures(board: Board): () => MeantPictures {
  const lit: Sample[] = [];
  const onScreen = (sample: Sample) => {
    if (sample.dots.includes('#') && sample.dots !== lit.at(-1)?.dots) lit.push(sample);
  };
  const end = watchScreens(board, [{ onScreen }]);
  return () => {
    end();
    const last = settledPictureOf(board);
    return { last, earlier: lit.at(-1)?.dots === last.frame.pixels.join('') ? lit.slice(0, -1) : lit };
  };
}

/** Ticks off the screens as they come, however briefly. After a reset of the host it begins again. */
export class ScreenScoreboard {
  /** How many of them have come. */
  count = 0;
  private readonly sampler?: Sampler;
  private instead?: Sample;

  constructor(
    board: Board,
    private readonly screens: Sample[],
  ) {
    if (screens.length === 0) return;
    this.sampler = new Sampler(board, (sample) => this.tick(sample));
    board.onHostReset(() => this.restart());
  }

  restart(): void {
    this.count = 0;
    this.instead = undefined;
    this.sampler?.restart();
  }

  /** Ends the run. */
  finish(): MissedScreen | undefined {
    this.sampler?.look();
    const meant = this.screens[this.count];
    return meant && this.instead && { meant, shown: this.instead };
  }

  private tick(sample: Sample): void {
    if (sample.dots === this.screens[this.count]?.dots) this.count++;
    const next = this.screens[this.count];
    if (next && (!this.instead || sample.sinceStartNs < next.sinceStartNs + SCREEN_NS / 2)) this.instead = sample;
  }
}
