import { useComputed, useSignal } from '@preact/signals';
import { InputError } from '../../input/input-error.ts';
import { parseTime } from '../../input/quantities.ts';
import { exactMs } from './browser.ts';
import { SCAN_SLOWDOWN, SLOWDOWNS } from './state/playback.ts';
import type { Props } from './state/session.ts';
import { widthOf } from './state/timeline.ts';

const UNITS = { byte: 'byte', row: 'row', dclk: 'DCLK' } as const;
const TRAFFIC_COLUMNS = 500;

function speedLabel(slowdown: number): string {
  if (slowdown === 1) return 'True speed';
  return `1/${slowdown.toLocaleString('en')}${slowdown >= SCAN_SLOWDOWN ? ', with the scan' : ''}`;
}

export function Transport({ session }: Props) {
  const { playback } = session;
  const isPlaying = playback.isPlaying.value;
  return (
    <section class="panel transport" aria-label="Time">
      <button type="button" class="play" onClick={() => playback.toggle()}>
        <svg viewBox="0 0 12 12" aria-hidden="true">
          <path d={isPlaying ? 'M2 1h3v10H2zM7 1h3v10H7z' : 'M2 1l9 5-9 5z'} />
        </svg>
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <select
        aria-label="Speed"
        value={playback.slowdown.value}
        onChange={({ currentTarget }) => {
          playback.slowdown.value = Number(currentTarget.value);
        }}
      >
        {SLOWDOWNS.map((slowdown) => (
          <option key={slowdown} value={slowdown}>
            {speedLabel(slowdown)}
          </option>
        ))}
      </select>
      <div class="steppers">
        {(Object.keys(UNITS) as (keyof typeof UNITS)[]).map((unit) => (
          <span key={unit} class="stepper">
            <button type="button" aria-label={`Previous ${UNITS[unit]}`} onClick={() => session.step(unit, -1)}>
              ‹
            </button>
            {UNITS[unit]}
            <button type="button" aria-label={`Next ${UNITS[unit]}`} onClick={() => session.step(unit, 1)}>
              ›
            </button>
          </span>
        ))}
      </div>
      <TimeField session={session} />
      <Overview session={session} />
    </section>
  );
}

/** Shows the cursor's time, and takes another. A bare number is in milliseconds. */
function TimeField({ session }: Props) {
  const draft = useSignal<string | undefined>(undefined);
  const take = (field: HTMLInputElement) => {
    try {
      session.goTo(parseTime(field.value.replace(/\d\s*$/, '$&ms')));
      draft.value = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      field.setCustomValidity(error.message);
      field.reportValidity();
    }
  };
  return (
    <input
      class="time"
      aria-label="Time of the cursor"
      spellcheck={false}
      value={draft.value ?? `${exactMs(session.timeline.cursorNs.value)} ms`}
      onInput={({ currentTarget }) => {
        currentTarget.setCustomValidity('');
        draft.value = currentTarget.value;
      }}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && take(currentTarget)}
      onBlur={({ currentTarget }) => {
        currentTarget.setCustomValidity('');
        draft.value = undefined;
      }}
    />
  );
}

/** The whole run: where its traffic and its diagnostics are, and the part that the waves show. */
function Overview({ session }: Props) {
  const { timeline } = session;
  const [run, window, cursorNs] = [timeline.run.value, timeline.window.value, timeline.cursorNs.value];
  const xOf = (timeNs: number) => ((timeNs - run.fromNs) / (widthOf(run) || 1)) * TRAFFIC_COLUMNS;
  const traffic = useComputed(() => {
    const [log, span] = [session.log.value, timeline.run.value];
    const before = (column: number) => log.lastBy(span.fromNs + (column / TRAFFIC_COLUMNS) * widthOf(span));
    return Array.from({ length: TRAFFIC_COLUMNS }, (_, x) => (before(x + 1) > before(x) ? `M${x} 3h1v4h-1z` : '')).join(
      '',
    );
  });
  return (
    <div class="overview">
      <svg viewBox={`0 0 ${TRAFFIC_COLUMNS} 10`} preserveAspectRatio="none" aria-hidden="true">
        <rect class="window" x={xOf(window.fromNs)} width={xOf(window.toNs) - xOf(window.fromNs)} height={10} />
        <path class="traffic" d={traffic.value} />
        {session.recording.value.result.diagnostics.map((found) => (
          <path key={found} class={`mark ${found.severity}`} d={`M${xOf(found.timeNs)} 0v10`} />
        ))}
      </svg>
      <input
        type="range"
        aria-label="Place in the run"
        aria-valuetext={`${exactMs(cursorNs)} ms`}
        min={run.fromNs}
        max={run.toNs}
        step="any"
        value={cursorNs}
        onInput={({ currentTarget }) => session.goTo(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
