import { formatTime } from '../../../input/quantities.ts';
import type { Props } from '../state/session.ts';
import { widthOf } from '../state/timeline.ts';
import { Stepper } from '../stepper.tsx';
import { AddSignal } from './add-signal.tsx';
import { SaveVcd } from './save-vcd.tsx';

export function WaveTools({ session }: Props) {
  const { timeline, navigator } = session;
  return (
    <>
      <AddSignal session={session} />
      <Stepper unit="edge" onStep={(direction) => navigator.step('edge', direction)} />
      <Measure session={session} />
      <span class="stepper">
        <button type="button" aria-label="Zoom out" onClick={() => timeline.zoom(2)}>
          −
        </button>
        <span class="width">{formatTime(Number(widthOf(timeline.window.value).toPrecision(3)))}</span>
        <button type="button" aria-label="Zoom in" onClick={() => timeline.zoom(1 / 2)}>
          +
        </button>
      </span>
      <button type="button" onClick={() => timeline.showAll()}>
        Whole run
      </button>
      <SaveVcd session={session} />
    </>
  );
}

/** To the nanosecond. */
const exactTime = (timeNs: number) => (Math.abs(timeNs) < 1e6 ? formatTime(timeNs) : `${timeNs / 1e6} ms`);

function Measure({ session: { timeline, navigator } }: Props) {
  const markerNs = timeline.markerNs.value;
  const remove = () => {
    timeline.markerNs.value = undefined;
  };
  return (
    <span class="stepper measure">
      <button
        type="button"
        title="Put the marker at the cursor, to measure from there"
        onClick={() => navigator.mark()}
      >
        Mark
      </button>
      {markerNs !== undefined && (
        <>
          <output aria-label="From the marker to the cursor">Δ {exactTime(timeline.cursorNs.value - markerNs)}</output>
          <button type="button" aria-label="Remove the marker" onClick={remove}>
            ×
          </button>
        </>
      )}
    </span>
  );
}
