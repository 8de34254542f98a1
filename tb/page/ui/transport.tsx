import { Overview } from './overview.tsx';
import { SCAN_SLOWDOWN, SLOWDOWNS } from './state/playback.ts';
import type { Props } from './state/session.ts';
import { Stepper } from './stepper.tsx';
import { TimeField } from './time-field.tsx';

const UNITS = { byte: 'byte', row: 'row', dclk: 'DCLK' } as const;

function speedLabel(slowdown: number): string {
  if (slowdown === 1) return 'True speed';
  return `1/${slowdown.toLocaleString('en')}${slowdown >= SCAN_SLOWDOWN ? ', with the scan' : ''}`;
}

export function Transport({ session }: Props) {
  const { playback, navigator } = session;
  const isPlaying = playback.isPlaying.value;
  return (
    <section class="panel transport" aria-label="Time" aria-busy={navigator.steps.isBusy.value}>
      <button type="button" class="play" onClick={() => navigator.playOrPause()}>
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
          <Stepper key={unit} unit={UNITS[unit]} onStep={(direction) => navigator.step(unit, direction)} />
        ))}
      </div>
      <TimeField session={session} />
      <Overview session={session} />
      <p class="notice" role="status">
        {navigator.notice.value}
      </p>
    </section>
  );
}
