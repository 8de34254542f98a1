import { useComputed, useSignal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatTime } from '../../input/quantities.ts';
import { useSize } from './browser.ts';
import type { Props } from './state/session.ts';
import { clamp } from './state/timeline.ts';
import { sizeOfThumbnail, Thumbnail } from './thumbnail.tsx';

const GAP_PX = 6;

/** The run's screens, side by side. Only those in sight exist. */
export function ScreensPanel({ session }: Props) {
  const { screens, geometry } = session.recording.value;
  const strip = useRef<HTMLDivElement>(null);
  const [scrolled, width] = [useSignal(0), useSignal(0)];
  useSize(strip, (pixels) => {
    width.value = pixels;
  });
  const current = useComputed(() =>
    session.recording.value.screens.findLastIndex(({ timeNs }) => timeNs <= session.timeline.cursorNs.value),
  ).value;

  const pitchPx = sizeOfThumbnail(geometry).width + GAP_PX;

  useLayoutEffect(() => {
    const element = strip.current as HTMLElement;
    const leftPx = Math.max(current, 0) * pitchPx;
    if (width.value > 0) element.scrollLeft = clamp(element.scrollLeft, leftPx + pitchPx - width.value, leftPx);
    scrolled.value = element.scrollLeft;
  }, [current, screens, width.value]);

  // One more at each side lets Tab go on.
  const first = Math.max(Math.floor(scrolled.value / pitchPx) - 1, 0);
  const inSight = screens.slice(first, first + Math.ceil(width.value / pitchPx) + 3);
  return (
    <section class="panel screens" aria-label="Screens">
      <h2>
        Screens <small class="quiet">{screens.length.toLocaleString('en')}</small>
      </h2>
      <div
        ref={strip}
        class="scrolls"
        onScroll={({ currentTarget }) => {
          scrolled.value = currentTarget.scrollLeft;
        }}
      >
        <ol style={{ width: `${screens.length * pitchPx}px`, paddingLeft: `${first * pitchPx}px` }}>
          {inSight.map(({ timeNs, text, pixels }, at) => {
            const label = [`Screen at ${formatTime(timeNs)}`, ...text].join('\n');
            return (
              <li key={timeNs} style={{ width: `${pitchPx}px`, paddingInline: `${GAP_PX / 2}px` }}>
                <button
                  type="button"
                  title={label}
                  aria-label={label}
                  aria-current={first + at === current}
                  onClick={() => session.navigator.goToPicture(timeNs)}
                >
                  <Thumbnail pixels={pixels} geometry={geometry} color={session.page.color} />
                </button>
              </li>
            );
          })}
        </ol>
      </div>
    </section>
  );
}
