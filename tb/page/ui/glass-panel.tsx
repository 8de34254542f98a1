import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Frame } from '../../board/glass/frame.ts';
import { dotRowsOf, type Raster, rasterize } from '../../observe/pictures/raster.ts';
import { Panel } from './panel.tsx';
import { SCAN_SLOWDOWN } from './state/playback.ts';
import type { Props } from './state/session.ts';

const NO_FRAME: Frame = { pixels: [], text: [], frameHz: 0, brightness: 0 };

export function GlassPanel({ session }: Props) {
  const { geometry, result, excerpt } = session.recording.value;
  const moment = session.moment.value;
  // Until the simulator has started, the cursor is at the end.
  const frame = moment?.frame ?? (excerpt.toNs === result.timeNs ? result : NO_FRAME);
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(
    () => paint(canvas.current as HTMLCanvasElement, rasterize(frame, geometry, { color: session.page.color })),
    [frame.pixels.join(), frame.brightness, geometry],
  );

  const scan = `${frame.frameHz.toFixed(1)} Hz, brightness ${Math.round(frame.brightness * 100)}%`;
  const facts = <span class="quiet">{frame.frameHz > 0 ? scan : 'no whole frame'}</span>;
  return (
    <Panel name="glass" title="Glass" tools={facts} isBusy={moment?.timeNs !== session.timeline.cursorNs.value}>
      <div class="bezel">
        <div class="dots" role="img" aria-label={frame.text.join('\n')}>
          <canvas ref={canvas} />
          <Scan session={session} />
        </div>
      </div>
    </Panel>
  );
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

function paint(canvas: HTMLCanvasElement, { width, height, data, palette }: Raster): void {
  const image = new ImageData(width, height);
  const colors = new Uint32Array(Uint8Array.from(palette.flatMap((rgb) => [...rgb, 0xff])).buffer);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < data.length; at++) pixels[at] = colors[data[at]];
  Object.assign(canvas, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
}
