import type { ViewRow } from '../../../../sim/waves/view.ts';
import type { Span } from '../../../observe/waves/opening.ts';
import { keyOf } from '../../protocol.ts';
import { classes } from '../browser.ts';
import type { Props } from '../state/session.ts';
import { clamp, widthOf } from '../state/timeline.ts';
import { nameOf } from '../state/wave-list.ts';
import { outlineOf, ROW_PX } from './outline.ts';

/** A click this near to an edge lands on it. */
const SNAP_PX = 5;
const OUT_OF_SIGHT_PX = 10;

type RowProps = Props & { row: ViewRow };

/** The time under the pointer, in an element that is as wide as the window. */
export function timeAt(element: Element, { clientX }: MouseEvent, window: Span): number {
  const { left, width } = element.getBoundingClientRect();
  return window.fromNs + clamp((clientX - left) / width, 0, 1) * widthOf(window);
}

export function WaveRow({ session, row, onRemove }: RowProps & { onRemove?(): void }) {
  const { waveList } = session;
  const isChosen = waveList.isChosen(row);
  return (
    <div class={`wave ${row.color ?? ''} ${classes({ chosen: isChosen, added: onRemove })}`}>
      <div class="legend">
        {onRemove && (
          <button type="button" aria-label={`Remove ${nameOf(row)}`} onClick={onRemove}>
            ×
          </button>
        )}
        <button
          type="button"
          class="name"
          title={row.paths.join(' ')}
          aria-pressed={isChosen}
          onClick={() => waveList.choose(row)}
        >
          <bdi>{nameOf(row)}</bdi>
        </button>
        <Value session={session} row={row} />
      </div>
      <Plot session={session} row={row} />
    </div>
  );
}

function Value({ session, row }: RowProps) {
  const text = session.moment.value?.readings.get(keyOf(row))?.text.trimEnd();
  return (
    <span class="value" title={text}>
      {text}
    </span>
  );
}

function Plot({ session, row }: RowProps) {
  const [waves, window, columns] = [session.waves.value, session.timeline.window.value, session.columns.value];
  const wave = waves?.rows.get(keyOf(row)) ?? { width: 1, strokes: [] };
  const pixelNs = widthOf(window) / columns;
  const xOf = (timeNs: number) =>
    clamp(Math.round((timeNs - window.fromNs) / pixelNs), -OUT_OF_SIGHT_PX, columns + OUT_OF_SIGHT_PX) + 0.5;
  const { labels, ...paths } = outlineOf(wave, row.radix === 'analog', waves?.toNs ?? 0, xOf);

  const point = (event: PointerEvent) => {
    const plot = event.currentTarget as Element;
    if (event.type === 'pointerdown' && event.button === 0) plot.setPointerCapture(event.pointerId);
    if (!plot.hasPointerCapture(event.pointerId)) return;
    const timeNs = timeAt(plot, event, window);
    const distance = (edgeNs: number) => Math.abs(edgeNs - timeNs);
    const edges = wave.strokes.slice(1).map((stroke) => stroke.timeNs);
    const near = edges.filter((edgeNs) => distance(edgeNs) < SNAP_PX * pixelNs);
    const meantNs = near.sort((a, b) => distance(a) - distance(b))[0] ?? Math.round(timeNs);
    const { timeline } = session;
    session.waveList.choose(row);
    if (event.shiftKey) timeline.markerNs.value = clamp(meantNs, timeline.run.value.fromNs, timeline.run.value.toNs);
    else session.navigator.goTo(meantNs);
  };

  return (
    <svg class="plot" height={ROW_PX} aria-hidden="true" onPointerDown={point} onPointerMove={point}>
      {Object.entries(paths).map(([name, path]) => path && <path key={name} class={name} d={path} />)}
      {labels.map(({ x, text }) => (
        <text key={x} x={x} y={ROW_PX / 2 - 1}>
          {text}
        </text>
      ))}
    </svg>
  );
}
