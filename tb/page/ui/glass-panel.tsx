import type { Frame } from '../../board/glass/frame.ts';
import { dotRowsOf } from '../../observe/pictures/raster.ts';
import { Panel } from './panel.tsx';
import { Picture } from './picture.tsx';
import { SCAN_SLOWDOWN } from './state/playback.ts';
import type { Props, Session } from './state/session.ts';

const NO_FRAME: Frame = { pixels: [], text: [], frameHz: 0, brightness: 0 };

export function GlassPanel({ session }: Props) {
  const { result, excerpt } = session.recording.value;
  const moment = session.moment.value;
  // Until the simulator has started, the cursor is at the end.
  const frame = moment?.frame ?? (excerpt.toNs === result.timeNs ? result : NO_FRAME);
  const scan = `${frame.frameHz.toFixed(1)} Hz, brightness ${Math.round(frame.brightness * 100)}%`;
  const facts = <span class="quiet">{frame.frameHz > 0 ? scan : 'no whole frame'}</span>;
  const catchUp = (
    <>
      <span class="quiet">The scan is behind the last byte.</span>
      <button type="button" onClick={() => session.navigator.goToPicture(session.timeline.cursorNs.value)}>
        Catch up
      </button>
    </>
  );
  return (
    <Panel
      name="glass"
      title="Glass"
      tools={isBehind(session) ? catchUp : facts}
      isBusy={moment?.timeNs !== session.timeline.cursorNs.value}
    >
      <div class="bezel">
        <div class="dots" role="img" aria-label={frame.text.join('\n')}>
          <Picture session={session} dots={frame} />
          <Scan session={session} />
        </div>
      </div>
    </Panel>
  );
}

/** Some rows of dots are older than the last byte, so the picture may be torn. */
function isBehind({ log, navigator, timeline, playback, moment }: Session): boolean {
  const cursorNs = timeline.cursorNs.value;
  const { frameHz = 0 } = moment.value?.frame ?? {};
  const frameNs = frameHz > 0 ? 1e9 / frameHz : navigator.periods.frameNs;
  const isRecent = cursorNs - log.value.entry(navigator.entry.value).timeNs < frameNs;
  return isRecent && cursorNs < timeline.run.value.toNs && !playback.isPlaying.value;
}

/** Marks the rows whose COM pin is selected. In slow motion the others fade, as they do on the real glass. */
function Scan({ session: { moment, recording, playback } }: Props) {
  const isSlow = playback.slowdown.value >= SCAN_SLOWDOWN;
  if (playback.isPlaying.value && !isSlow) return null;
  const { starts, length, dotHeight } = dotRowsOf(recording.value.geometry);
  const tops = (moment.value?.scannedRows ?? []).flatMap((y) => starts[y] ?? []);
  const bands = (left: number, width: number) =>
    tops.map((top) => `M${left} ${top}h${width}v${dotHeight}h${-width}z`).join('');
  return (
    <svg viewBox={`0 0 100 ${length}`} preserveAspectRatio="none" aria-hidden="true">
      {isSlow && <path class="afterglow" d={`M0 0h100V${length}H0z${bands(0, 100)}`} />}
      {isSlow && <path class="band" d={bands(0, 100)} />}
      <path class="selected" d={bands(0.6, 1.2) + bands(98.2, 1.2)} />
    </svg>
  );
}
