import type { Board } from '../../board/board.ts';
import type { Sample } from '../../observe/screens/sampler.ts';
import { type Screen, ScreenList, watchScreens } from '../../observe/screens/screens.ts';
import type { Span } from '../../observe/waves/opening.ts';

/** Returns the call that gives the screens of a span, with the one that stands as it begins. */
export function watchScreensIn(board: Board, { fromNs, toNs }: Span): () => Screen[] {
  let list = new ScreenList();
  const onGlimpse = ({ timeNs }: Sample) => {
    if (timeNs <= fromNs && list.all.length > 0) list = new ScreenList();
  };
  const onScreen = (sample: Sample) => {
    onGlimpse(sample);
    if (sample.timeNs <= toNs) list.onScreen(sample);
  };
  board.onInputEnded(watchScreens(board, [{ onScreen, onGlimpse }]));
  return () => list.all;
}
