import { Recorder } from '../../../sim/waves/recorder.ts';
import type { Jobs, Work } from '../protocol.ts';
import { telling } from './progress.ts';
import { Scene, type Source } from './scene.ts';
import { StrokeWriter } from './stroke-writer.ts';
import { isProbe } from './tracks.ts';

/** A wide span takes a while, and is shown as it grows. */
export function* wavesOf(source: Source, { fromNs, toNs, columns, rows }: Jobs['waves']['request']): Work<'waves'> {
  const scene = yield* Scene.at(source, fromNs, rows);
  const { board, tracks, player } = scene;
  const traces = [...new Map(tracks.flatMap((track) => track.traces).map((trace) => [trace.path, trace])).values()];
  const writer = new StrokeWriter(tracks, Math.max(toNs - fromNs, 1) / columns);
  const recorder = new Recorder(board.simulator, [(contents) => writer.of(contents)], {
    probes: traces.filter(isProbe),
    annotations: traces.flatMap((trace) => (isProbe(trace) ? [] : [trace])),
  });
  scene.onAnnotation = (changed) => recorder.annotate(changed);
  recorder.start();

  const soFar = () => {
    recorder.flush();
    return { fromNs, toNs: board.timeNs, rows: writer.waves };
  };
  yield* telling(player.stepsTo(toNs), soFar);
  return soFar();
}
