import { useComputed } from '@preact/signals';
import type { Span } from '../../observe/waves/opening.ts';
import { exactMs } from './browser.ts';
import { occurrencesIn } from './state/findings.ts';
import type { Props } from './state/session.ts';
import { widthOf } from './state/timeline.ts';

const TRAFFIC_COLUMNS = 500;

const xIn = (run: Span, timeNs: number) => ((timeNs - run.fromNs) / (widthOf(run) || 1)) * TRAFFIC_COLUMNS;

/** The whole run: where its traffic and its diagnostics are, and the part that the waves show. */
export function Overview({ session }: Props) {
  const { timeline } = session;
  const [run, window, cursorNs] = [timeline.run.value, timeline.window.value, timeline.cursorNs.value];
  const xOf = (timeNs: number) => xIn(run, timeNs);
  const traffic = useComputed(() => {
    const [log, span] = [session.log.value, timeline.run.value];
    const before = (column: number) => log.lastBy(span.fromNs + (column / TRAFFIC_COLUMNS) * widthOf(span));
    return Array.from({ length: TRAFFIC_COLUMNS }, (_, x) => (before(x + 1) > before(x) ? `M${x} 3h1v4h-1z` : '')).join(
      '',
    );
  });
  const marks = useComputed(() =>
    session.findings.value.toReversed().map((found) => {
      const span = timeline.run.value;
      const lines = occurrencesIn(found, span, TRAFFIC_COLUMNS).map((timeNs) => `M${xIn(span, timeNs)} 0v10`);
      return <path key={found} class={`mark ${found.severity}`} d={lines.join('')} />;
    }),
  );
  return (
    <div class="overview">
      <svg viewBox={`0 0 ${TRAFFIC_COLUMNS} 10`} preserveAspectRatio="none" aria-hidden="true">
        <rect class="window" x={xOf(window.fromNs)} width={xOf(window.toNs) - xOf(window.fromNs)} height={10} />
        <path class="traffic" d={traffic.value} />
        {marks.value}
      </svg>
      <input
        type="range"
        aria-label="Place in the run"
        aria-valuetext={`${exactMs(cursorNs)} ms`}
        min={run.fromNs}
        max={run.toNs}
        step="any"
        value={cursorNs}
        onInput={({ currentTarget }) => session.navigator.goTo(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
