import { useRef } from 'preact/hooks';
import { useSize } from '../browser.ts';
import { type Finding, occurrencesIn } from '../state/findings.ts';
import type { Props } from '../state/session.ts';
import { widthOf } from '../state/timeline.ts';
import { CHARACTER_PX } from './outline.ts';
import { timeAt } from './wave-row.tsx';

const LEAST_TICK_PX = 100;
const LABEL_INSET_PX = 4;
const UNITS = [
  ['s', 1e9],
  ['ms', 1e6],
  ['µs', 1e3],
] as const;

/** The smallest of 1, 2 and 5 times a power of ten that is no less. */
function roundUp(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** The time axis, with a flag at each occurrence of a diagnostic. Dragging it moves the window. */
export function Ruler({ session }: Props) {
  const { timeline } = session;
  const [window, columns] = [timeline.window.value, session.columns.value];
  const element = useRef<HTMLDivElement>(null);
  const heldNs = useRef(0);
  useSize(element, (width) => {
    session.columns.value = width;
  });

  const xOf = (timeNs: number) => Math.round(((timeNs - window.fromNs) / widthOf(window)) * columns) + 0.5;
  const tickNs = roundUp((widthOf(window) * LEAST_TICK_PX) / Math.max(columns, 1));
  const [unit, size] = UNITS.find(([, size]) => window.toNs >= size) ?? ['ns', 1];
  const decimals = Math.max(0, Math.ceil(Math.log10(size / tickNs) - 1e-9));
  const first = Math.max(0, Math.ceil(window.fromNs / tickNs));
  const ticks = Array.from({ length: Math.floor(window.toNs / tickNs) - first + 1 }, (_, at) => (first + at) * tickNs);
  const labelOf = (timeNs: number) => `${(timeNs / size).toFixed(decimals)} ${unit}`;
  const fits = (timeNs: number) => xOf(timeNs) + LABEL_INSET_PX + labelOf(timeNs).length * CHARACTER_PX <= columns;
  const flagsOf = (finding: Finding) =>
    occurrencesIn(finding, window, columns / 2).map((timeNs) => `M${xOf(timeNs)} 24l-5-8h10z`);

  const drag = (event: PointerEvent) => {
    const ruler = event.currentTarget as Element;
    const timeNs = timeAt(ruler, event, timeline.window.value);
    if (event.type === 'pointerdown') {
      ruler.setPointerCapture(event.pointerId);
      heldNs.current = timeNs;
    } else if (ruler.hasPointerCapture(event.pointerId)) {
      timeline.panTo(timeline.window.value.fromNs + heldNs.current - timeNs);
    }
  };

  return (
    <div ref={element} class="ruler" onPointerDown={drag} onPointerMove={drag}>
      <svg aria-hidden="true">
        {ticks.map((timeNs) => (
          <g key={timeNs} transform={`translate(${xOf(timeNs)})`}>
            <path d="M0 8v16" />
            {fits(timeNs) && (
              <text x={LABEL_INSET_PX} y={12}>
                {labelOf(timeNs)}
              </text>
            )}
          </g>
        ))}
        {session.findings.value.toReversed().map((found) => (
          <path key={found} class={`flag ${found.severity}`} d={flagsOf(found).join('')}>
            <title>{found.code}</title>
          </path>
        ))}
      </svg>
    </div>
  );
}
